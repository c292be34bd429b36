cimport cython
from dendropy_ancestral._flat.names cimport name_key
from dendropy_ancestral._names.likeness cimport NearWords, is_within, stem
from dendropy_ancestral._names.parsing cimport genus_of, is_disowned, is_host, is_open
from dendropy_ancestral._names.words cimport is_wordy, plain_head, spelling, word_end
from dendropy_ancestral._taxonomy.search cimport Sieve

@cython.final
cdef class TaxonIndex:
    cdef object taxa
    cdef dict _taxa_of, _longest, _by_author, _variants, _implied
    cdef Sieve _heads

    @cython.locals(at=Py_ssize_t, word=str, following=str)
    cdef void _want(self, tuple words)
    @cython.locals(position=Py_ssize_t, name=str, end=Py_ssize_t)
    cdef dict _find(self, list names, object nodes)
    @cython.locals(text=str, head=str, second=Py_ssize_t, plain=str)
    cdef void _note(self, str name, object node, dict found)
    @cython.locals(node=Py_ssize_t, names=list, name=str, first=str, sieve=Sieve)
    cdef dict _implied_genera(self, set wanted)
    @cython.locals(cut=Py_ssize_t)
    cdef list _named(self, str word)
    @cython.locals(most=int, start=int, first=int, size=int)
    cdef object _by_longest_name(self, str label, object name, list words, list lower)
    @cython.locals(head=str, size=int)
    cdef int _size_at(self, list lower, int start) except -1

@cython.final
cdef class SpeciesIndex:
    cdef readonly dict members, species, subspecies, near, groups
    cdef set _genera, _stems, _seen
    cdef NearWords _unknown

    @cython.locals(position=Py_ssize_t, name=str)
    cdef void _read(self, object names, object nodes, bytearray excluded)
    @cython.locals(genus=str, epithet=str, index=dict)
    cdef void _note(self, list words, object node)
