cimport cython
from dendropy_ancestral._rooting.unrooted cimport Floats, UnrootedTree, floats

cdef double SPREAD_COST, SHORTNESS_COST, SHAPE_COST, SMALL_SPREAD, SMALL_LENGTH, LEVEL, EXACT
cdef double MARGIN, HAIR, CLOSED

@cython.final
cdef class Depths:
    cdef UnrootedTree tree
    cdef double greatest
    cdef readonly bint is_level
    cdef Floats spread, share, tips, depths, squares
    @cython.locals(tips=double)
    cdef void _sum_below(self) noexcept
    @cython.locals(
        count=double, others=double, far=double, mean=double, best=double, step=double, gain=double
    )
    cdef void _move_root(self) noexcept
    cpdef double penalty(self, int root)

@cython.final
cdef class Conflicts:
    cdef UnrootedTree tree
    cdef list roots
    cdef Floats cost
    cdef readonly double weight
    @cython.locals(node=int)
    cdef void _open(self)
    @cython.locals(twin=Conflicts)
    cpdef Conflicts copy(self)
    cpdef void add(self, Floats costs, double weight)
    @cython.locals(least=double)
    cdef double least(self)
    cpdef bint is_best(self, int root)
    @cython.locals(cost=double, at=int)
    cdef double _cost_of(self, int root)
    cpdef list around(self, int root)
    @cython.locals(weight=double, limit=double, best=double, score=double, chosen=int, root=int)
    cpdef int choose(self, Depths depths)
    @cython.locals(limit=double, count=int, other=int)
    cpdef int rivals(self, int root)
