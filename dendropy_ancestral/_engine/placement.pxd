cimport cython
from dendropy_ancestral._engine.buildnt cimport DisplayGraph
from dendropy_ancestral._flat.ancestors cimport Ancestors
from dendropy_ancestral._flat.arrays cimport Buckets, IntList, Ints, find_leader, ints

cdef IntList _list_of(object values)

@cython.final
cdef class Placement:
    cdef DisplayGraph graph
    cdef Ancestors ancestors
    cdef IntList parent, parts
    cdef Ints deleted, node_of_vertex, node_of_private, home, block_of, seen_by, weight
    cdef Ints parts_start, parts_stop
    cdef int _node_of(self, int input_node) noexcept
    @cython.locals(lightest_first=Ints, part=int)
    cpdef void lower_names(self)
    cdef bint _is_named(self, int vertex) noexcept
    cdef bint _find_home(self, int vertex) except -1
    @cython.locals(has_tip=Ints)
    cpdef object tree_of_tips(self, int taxon_count)
    cdef int _home_of(self, int input_node) noexcept
    @cython.locals(block=int, needs_node=bint)
    cdef void _gather(self, int vertex)
