cimport cython
from dendropy_ancestral._flat.arrays cimport IntList, Ints, ints
from dendropy_ancestral._synthesis.constraints cimport Clades
from dendropy_ancestral._synthesis.incremental cimport IncrementalBuild
from dendropy_ancestral._synthesis.solution cimport Solution, Walk

@cython.final
cdef class NestedNames:
    cdef IncrementalBuild solver
    cdef Clades clades
    cdef Solution solution
    cdef Walk walk, stale
    cdef Ints has_content
    cdef IntList journal
    cdef list admit(self, int root)
    @cython.locals(is_settled=bint)
    cdef bint offer(self, int node) except -1
    cdef void _walk_nearby(self, int node, int clade) noexcept
    cdef int _near_point(self, int leaf, int clade) noexcept
    @cython.locals(clade=int)
    cdef bint _are_apart(self, int node, int first, int last) noexcept
    cdef bint _rebuild(self, int leaf, int clade) except -1
    @cython.locals(succeeded=bint)
    cdef bint _refresh(self, int clade, int holder) except -1
    cdef bint _is_crowded(self, int node, int tree) noexcept
    cdef int _home(self, int clade) except -1
    cdef bint _is_in_place(self, int node) except -1
    cdef void _record(self, int point)
    cdef int _add_to_record(self, int node, int tree, int start, int end, int count) except -1
    cdef void _unrecord(self, int tree) noexcept
    @cython.locals(at=int, found=set)
    cdef list _stuck_nodes(self)
