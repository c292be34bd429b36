cimport cython
from dendropy_ancestral._engine.overlap cimport Overlap
from dendropy_ancestral._flat.arrays cimport IntList, Ints, ints, largest
from dendropy_ancestral._flat.forest cimport ForestBuilder

@cython.final
cdef class Bisection:
    cdef Ints end, taxon, dropped, root_of, number, in_view, part_of
    cdef IntList numbered
    cdef bint by_tree
    cdef readonly list problems
    @cython.locals(constraint=int)
    cdef list _of_main_trees(self, list constraints)
    @cython.locals(constraint=int)
    cdef void _switch(self, list constraints, int off)
    @cython.locals(origin=Ints, constraint=int, node=int, part=list)
    cdef list _stuck_parts(self, list nodes, list constraints)
    cdef bint _is_tip(self, int constraint) noexcept
    cdef int _stage(self, int constraint) noexcept
    cdef int _middle(self, list constraints) except -1
    @cython.locals(origin=Ints, constraint=int)
    cdef list _screen(self, list nodes, list constraints, list among)
    @cython.locals(node=int, top=int, last=int, name=int)
    cdef object _view(self, list nodes)

@cython.final
cdef class PairwiseConflicts:
    cdef Ints bearer, position, end, taxon, origin, shared_before
    cdef Overlap overlap
    cdef int own_root
    cdef readonly set conflicting
    @cython.locals(parent=Ints, taxon=Ints, origin=Ints, end=Ints, above=int)
    cdef object _with_names_as_tips(self, object forest)
    cdef void _check_names(self, int root)
