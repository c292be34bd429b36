cimport cython
from dendropy_ancestral._names.likeness cimport is_within, shortenings, stem
from dendropy_ancestral._names.words cimport is_wordy, spelling

@cython.final
cdef class Lookalikes:
    cdef readonly dict members, bearers, races, near, groups
    cdef set _genera, _stems, _seen
    cdef dict _doubtful

    @cython.locals(position=Py_ssize_t, name=str)
    cdef void _read(self, object names, object nodes, bytearray excluded)
    @cython.locals(genus=str, epithet=str, root=str, index=dict)
    cdef void _note(self, list words, object node)
    cdef void _compare(self, str genus)
