cimport cython
from dendropy_ancestral._flat.arrays cimport IntList, Ints, ints
from dendropy_ancestral._synthesis.constraints cimport Clades
from dendropy_ancestral._synthesis.solution cimport Solution, Walk
from dendropy_ancestral._synthesis.cluster_graph cimport ClusterGraph

cdef int SPARED

@cython.final
cdef class Merger:
    cdef Clades clades
    cdef Solution solution
    cdef ClusterGraph graph
    cdef Walk walk, stale
    cdef IntList pending, made, lost, replaced, touched
    cdef Ints links, first_part, group_first, next_part, members, side, groups, is_whole
    cdef int clade, holder, link_count, member_count, group_count
    cdef long long steps
    cdef bint is_trial
    cdef bint merge(self, int clade, bint is_trial) except -1
    cdef bint refresh(self, int clade, int holder) except -1
    cdef bint _rebuild(self) except -1
    cdef int _plan(self, int first_part, int above) except -1
    cdef void _thin_out(self, int part) noexcept
    cdef inline bint _is_stale(self, int node) noexcept
    cdef bint _split(self, int node) except -1
    cdef int _sum_parts(self, int part) except -1
    cdef void _list_members(self, int part) noexcept
    @cython.locals(tree=int, is_tie=bint)
    cdef int _tie_members(self, bint are_siblings) except -2
    cdef void _tie_by_first_point(self, int member, int tree) noexcept
    cdef int _form_groups(self, int part) except -1
    cdef inline void _add_to_group(self, int node, int group) noexcept
    cdef int _plan_group(self, int group, int above) except -1
