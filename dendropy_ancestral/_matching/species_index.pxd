cimport cython
from dendropy_ancestral._names.likeness cimport NearWords, is_within, stem
from dendropy_ancestral._names.words cimport is_wordy, spelling

@cython.final
cdef class SpeciesIndex:
    cdef readonly dict members, species, subspecies, near, groups
    cdef set _genera, _stems, _seen
    cdef NearWords _unknown

    @cython.locals(position=Py_ssize_t, name=str)
    cdef void _read(self, object names, object nodes, bytearray excluded)
    @cython.locals(genus=str, epithet=str, index=dict)
    cdef void _note(self, list words, object node)
