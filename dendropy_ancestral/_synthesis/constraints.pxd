cimport cython
from dendropy_ancestral._flat.arrays cimport IntList, Ints, counting, find_leader, ints, largest

@cython.locals(end=Ints)
cpdef object internal_nodes(object forest)

@cython.locals(parent=Ints, taxon=Ints, leader=Ints, first_user=Ints, tree=int, groups=int)
cpdef bint is_connected(object forest, int taxon_count) except -1

@cython.locals(end=Ints, root_of=Ints, shared=Ints, begun=Ints, is_higher=Ints, node=int, tip=int)
cpdef object constraints_of(object forest, Ints names, Ints nodes, bint by_rank)

@cython.final
cdef class Clades:
    cdef Ints parent, end, host, off, leaf, leaf_of, point, sample, is_higher, tree_of, anchor
    cdef Ints root, point_count, first_point, last_point, kept_parent, jump, depth
    cdef IntList name_of_leaf
    cdef int tree_count
    cdef bint any_higher, any_hosts
    cdef void _number_leaves(self, Ints names)
    @cython.locals(has_hosts=bint)
    cdef int add_tree(self, int root) noexcept
    cdef void keep_name(self, int node) noexcept
    cdef void spread(self, int point) noexcept
    cdef void keep(self, int clade) noexcept
    cdef void _attach(self, int clade) noexcept
