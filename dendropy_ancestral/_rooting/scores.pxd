cimport cython
from dendropy_ancestral._rooting.unrooted cimport Floats, UnrootedTree, floats

cdef double SPREAD_COST, SHORTNESS_COST, SHAPE_COST, SMALL_SPREAD, SMALL_LENGTH, LEVEL, EXACT
cdef double MARGIN, HAIR, CLOSED

@cython.final
cdef class Depths:
    cdef UnrootedTree tree
    cdef double greatest
    cdef readonly bint is_level
    cdef Floats spread, share
    cdef void _measure(self, Floats depths, Floats squares)
    cpdef double penalty(self, int root)

@cython.final
cdef class Conflicts:
    cdef UnrootedTree tree
    cdef list roots
    cdef Floats cost
    cdef readonly double weight
    cdef void _open(self)
    cpdef Conflicts copy(self)
    cpdef void add(self, Floats costs, double weight)
    cdef double least(self)
    cpdef bint is_best(self, int root)
    cdef double _cost_of(self, int root)
    cpdef list around(self, int root)
    @cython.locals(weight=double, limit=double, best=double, score=double, chosen=int, root=int)
    cpdef int choose(self, Depths depths)
    @cython.locals(count=int)
    cpdef int rivals(self, int root)
