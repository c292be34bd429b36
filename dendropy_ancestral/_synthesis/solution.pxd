cimport cython
from dendropy_ancestral._flat.arrays cimport IntList, Ints, grown, ints
from dendropy_ancestral._synthesis.constraints cimport Clades

@cython.final
cdef class Solution:
    cdef Ints parent, first_child, next_sibling, previous_sibling, size
    cdef Ints first, stop, block_order, pool, free_block
    cdef IntList spare
    cdef int leaf_count, root, used, pool_used
    cdef int add(self) noexcept
    cdef void add_leaf(self, int leaf, int above) noexcept
    cdef int remove(self, int node) except -1
    cdef void attach(self, int node, int above) noexcept
    cdef void detach(self, int node) noexcept
    cdef int find(self, int node, int tree) noexcept
    @cython.locals(first=int, count=int, half=int)
    cdef inline int place(self, int node, int tree) noexcept
    cdef int add_record(self, int node, int tree, int start, int end, int count) except -1
    cdef void remove_record(self, int node, int tree) noexcept
    cdef int copy(self, Py_ssize_t at, Py_ssize_t stop, Py_ssize_t target) noexcept
    cdef int reserve(self, int node, int records) except -1
    cdef int _new_block(self, int order) except -1
    cdef void _grow_pool(self)
    cdef void _free_block(self, int node) noexcept

@cython.final
cdef class Walk:
    cdef Clades clades
    cdef Solution solution
    cdef Ints mark, path
    cdef int now, length, top, clade, skips
    cdef long long steps
    cdef void begin(self) noexcept
    cdef inline void extend(self, int node) noexcept
    @cython.locals(node=int, count=int, point=int)
    cdef int over(self, int clade, bint skips) noexcept
