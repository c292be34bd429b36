cimport cython
from dendropy_ancestral._flat.arrays cimport Ints, ints
from dendropy_ancestral._synthesis.constraints cimport Clades
from dendropy_ancestral._synthesis.merging cimport Merger
from dendropy_ancestral._synthesis.quick_conflicts cimport QuickConflicts
from dendropy_ancestral._synthesis.solution cimport Solution, Walk
from dendropy_ancestral._synthesis.cluster_graph cimport ClusterGraph

@cython.final
cdef class IncrementalBuild:
    cdef Clades clades
    cdef Solution solution
    cdef Walk walk, stale
    cdef Merger merger
    cdef QuickConflicts quick
    cdef Ints unfinished
    @cython.locals(image=Ints)
    cdef void _plant(self, Ints parent, Ints taxon)
    cdef long long steps(self) noexcept
    @cython.locals(parent=Ints, taxon=Ints)
    cdef object tree(self)
    cdef void enter(self, int root)
    cdef void _record_upwards(self, int point) noexcept
    cdef void withdraw(self, int root) noexcept
    cdef bint offer(self, int clade) except -1
    cdef bint is_active(self, int clade, int node) except -1
    cdef bint _merge_children(self, int clade) except -1
