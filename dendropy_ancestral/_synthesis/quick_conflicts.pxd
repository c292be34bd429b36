cimport cython
from dendropy_ancestral._flat.arrays cimport IntList, Ints, ints
from dendropy_ancestral._synthesis.constraints cimport Clades
from dendropy_ancestral._synthesis.merging cimport Merger
from dendropy_ancestral._synthesis.solution cimport Solution, Walk
from dendropy_ancestral._synthesis.cluster_graph cimport ClusterGraph

cdef int MOST_SIDES

@cython.final
cdef class QuickConflicts:
    cdef Clades clades
    cdef Solution solution
    cdef Merger merger
    cdef ClusterGraph graph
    cdef Walk walk
    cdef IntList insiders, outsiders
    cdef Ints listed, conflicts, bit, covered, visited
    @cython.locals(limit=int, most=int, rival=int)
    cdef bint finds_conflict(self, int clade) except -1
    cdef bint _fails_trial(self, int clade, int horizon) except -1
    cdef void _learn_from_rival(self, int rival) noexcept
    cdef void learn_from_merger(self) noexcept
    @cython.locals(node=int, count=int, point=int, leaf=int, is_skipped=bint)
    cdef void _rule_out_within(self, int all_sides) noexcept
    cdef int _list_leaves(self, int clade) except -1
    cdef int _list_outsider(self, int leaf) except -1
    @cython.locals(any_marked=bint)
    cdef int _rival(self, int limit) noexcept
    cdef int _visit(self, int leaf, int limit, bint marking) noexcept
