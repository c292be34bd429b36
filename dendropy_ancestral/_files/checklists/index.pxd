cimport cython
from dendropy_ancestral._flat.arrays cimport IntList, IntMap, Ints, ints
from dendropy_ancestral._flat.names cimport name_key

cdef int _CODES
cdef bytearray _SUSPECT_CODES

@cython.final
cdef class IdIndex:
    cdef IntMap row_of
    cdef list texts
    cdef dict number_of

    @cython.locals(digits=str, is_float=bint, letter=Py_UCS4, value=int)
    cdef int number(self, str text) except? -1
    @cython.locals(numbers=Ints)
    cpdef object numbers(self, list texts)
    @cython.locals(refused=int)
    cpdef int add(self, list texts, Ints rows) except -2
    @cython.locals(rows=Ints)
    cpdef object parents(self, Ints numbers)
    @cython.locals(rows=Ints)
    cpdef object find(self, list texts)

cpdef list negatives(Ints numbers)

@cython.locals(code=int, letter=Py_UCS4, has_words=bint, is_suspect=bint)
cpdef bint names_no_taxon(str name, str key) except -1

cpdef int taxon_at(int place) noexcept

@cython.final
cdef class Nesting:
    cdef readonly list names, ranks, twins
    cdef readonly bytearray flags
    cdef readonly IntList parents, lines
    cdef int line
    cdef IntMap first
    cdef dict later

    @cython.locals(is_marked=bint, parent=int)
    cpdef int child(self, int place, str rank, str name) except? -1
    @cython.locals(new=int, first=int, known=int, parent=int, code=int)
    cdef int add(self, int place, str rank, str name, str key) except? -1
