cimport cython
from dendropy_ancestral._engine.connectivity cimport Connectivity
from dendropy_ancestral._flat.arrays cimport Buckets, IntList, Ints, ints

@cython.final
cdef class DisplayGraph:
    cdef readonly Ints parent, end, taxon, vertex_of, edge_of, ends, lasting_first
    cdef readonly Buckets nodes
    cdef readonly int vertex_count
    @cython.locals(uses=Ints, shares=Ints, vertex_of_taxon=Ints)
    cdef void _number_vertices(self, int taxon_count)

@cython.final
cdef class BuildNT:
    cdef readonly DisplayGraph graph
    cdef readonly Connectivity components
    cdef readonly IntList result_parent, deleted
    cdef readonly Ints result_node
    cdef Ints last_node, first_ready, next_ready, waiting, group_count
    cdef Ints group_of, group_size, group_xor, split_into
    cdef IntList pending, ready, spare_groups, split_groups, spanning_edges
    cdef int groups_used
    cdef void _schedule(self)
    cdef void _step(self, int component)
    cdef void _release_children(self, int node)
    cdef void _split_groups(self)
    cdef int _new_group(self) noexcept
    cdef void _join(self, int node, int group) noexcept
    cdef void _settle(self, int group)
    cdef void _stand_alone(self, int node)
