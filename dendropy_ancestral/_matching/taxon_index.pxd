cimport cython
from dendropy_ancestral._flat.names cimport name_key
from dendropy_ancestral._names.parsing cimport genus_of, is_disowned, is_host, is_open
from dendropy_ancestral._names.words cimport end_of_small_letters, plain_head, spelling
from dendropy_ancestral._taxonomy.search cimport Sieve

@cython.final
cdef class TaxonIndex:
    cdef object taxa
    cdef dict _taxa_of, _longest, _by_author, _implied
    cdef Sieve _heads

    @cython.locals(word=str, following=str)
    cdef void _want(self, tuple words)
    @cython.locals(position=Py_ssize_t, name=str, end=Py_ssize_t)
    cdef dict _find(self, list names, object nodes, dict variants)
    @cython.locals(text=str, head=str, second=Py_ssize_t, plain=str)
    cdef void _note(self, str name, object node, dict found, dict variants)
    @cython.locals(node=Py_ssize_t, names=list, name=str, first=str, sieve=Sieve)
    cdef dict _implied_genera(self, set wanted)
    @cython.locals(head=str, size=int)
    cdef int _size_at(self, list lower, int start) except -1
