cimport cython
from dendropy_ancestral._flat.arrays cimport Ints, counting, ints
from dendropy_ancestral._voting.parsimony cimport BinaryTree, FitchSets, Path

cdef int REACH
cdef double SLACK, FEW_TERMS

@cython.final
cdef class SprSearch:
    cdef BinaryTree guide
    cdef FitchSets sets
    cdef int node, stop_count, best, term_count
    cdef Ints side, previous, start, ahead
    cdef double[::1] change, cost, settled
    cdef Path[::1] own, behind
    @cython.locals(stop=int, slack=double)
    cdef double search(self, int node) noexcept
    cdef double _set_out(self, int which) noexcept
    cdef void _step(self, int stop, int which) noexcept
    cdef void _add_term(self, Path own, Path behind, int ahead, double cost) noexcept
    cdef void _add_stop(self, int side, int previous, double change) noexcept

@cython.final
cdef class GuideTree:
    cdef int name_count, root
    cdef BinaryTree tree
    cdef FitchSets sets
    cdef SprSearch spr
    cdef void _move(self, int node, int target) noexcept
    cdef void _replace(self, int old, int new) noexcept
