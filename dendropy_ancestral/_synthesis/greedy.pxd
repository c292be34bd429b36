cimport cython
from dendropy_ancestral._flat.arrays cimport Ints, ints, largest
from dendropy_ancestral._synthesis.incremental cimport IncrementalBuild
from dendropy_ancestral._synthesis.nested_names cimport NestedNames

@cython.final
cdef class Greedy:
    cdef object forest, names, host, tip_solver
    cdef readonly object off
    cdef Ints end, constraints, root_of, flags
    cdef IncrementalBuild solver
    cdef NestedNames nested
    cdef int decided
    cdef public int settled
    cdef bint by_rank, is_current
    @cython.locals(last=int, walked="long long", node=int)
    cpdef void decide(self, int stop)
    cdef void _offer(self, int last, int stop, long long steps)
    cdef void _enter(self, int root, int stop)
    cdef void _decide_tips(self, int root, int last)
