cimport cython
from dendropy_ancestral._names.words cimport end_of_small_letters, plain_head, spelling
from dendropy_ancestral._taxonomy.sieve cimport Sieve

@cython.final
cdef class Glossary:
    cdef readonly object taxa
    cdef readonly dict taxa_of, longest
    cdef Sieve _heads

    @cython.locals(word=str)
    cdef void _want(self, list words)
    @cython.locals(position=Py_ssize_t, name=str, end=Py_ssize_t)
    cdef dict _find(self, object names, dict lettered)
    @cython.locals(text=str, first=Py_ssize_t, second=Py_ssize_t, plain=str)
    cdef void _note(self, str name, object position, dict found, dict lettered)
    cdef void _add(self, dict found)
    cdef list _in_use(self, list nodes)

@cython.locals(position=Py_ssize_t, name=str, text=str, blank=Py_ssize_t, sieve=Sieve)
cpdef dict implied_genera(object taxa, set wanted)
