cimport cython
from dendropy_ancestral._flat.arrays cimport IntList, Ints, ints
from dendropy_ancestral._synthesis.constraints cimport Clades
from dendropy_ancestral._synthesis.solution cimport Solution

cdef int SEARCH_COST

@cython.final
cdef class ClusterGraph:
    cdef Clades clades
    cdef Solution solution
    cdef Ints end, anchor, kept_parent, kept_jump
    cdef Ints seen, changed, latest_start, earliest_end, count, last_found, present, changed_trees
    cdef Ints leader, tied_at, tied_member
    cdef IntList marked, to_sort
    cdef int now, present_count, changed_count, unread, horizon, own_tree
    cdef void begin(self) noexcept
    cdef void add(self, int part) noexcept
    cdef inline int length(self, int node) noexcept
    cdef inline void add_records(self, int at, int stop) noexcept
    cdef inline void _add_reach(self, int tree, int start, int end, int count) noexcept
    cdef inline void _change(self, int tree) noexcept
    cdef inline int add_shorter(self, int one, int other) noexcept
    cdef void add_last(self, int part) noexcept
    cdef inline void _read(self, int part, int tree) noexcept
    cdef bint has(self, int tree) noexcept
    cdef int sum_up(self, int node) except -1
    cdef int shut_hosted_trees(self) except -1
    cdef int note_name(self, int leaf) except -1
    cdef void bind_noted_trees(self) noexcept
    cdef inline bint is_active(self, int tree, int clade) noexcept
    cdef inline int top_active(self, int tree, int node) noexcept
    cdef bint is_tied_up(self, int part) noexcept
    cdef void join(self, int member) noexcept
    cdef inline void tie_by(self, int member, int tree, int point) noexcept
    cdef inline void tie(self, int member, int clade) noexcept
    cdef inline int group_of(self, int member) noexcept
