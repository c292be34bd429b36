cimport cython
from dendropy_ancestral._flat.arrays cimport IntList, Ints, grown, ints

@cython.final
cdef class EulerTours:
    cdef readonly Ints left, right, up, size, marks, owner
    cdef readonly int used, other_part
    cdef IntList spare
    cpdef int add(self, int owner, int marks) except -1
    cpdef int balance(self, int first, int stop) noexcept
    cdef inline void _adopt(self, int node, int left, int right) noexcept
    cdef inline void _refresh(self, int node) noexcept
    cdef inline void _rotate(self, int node) noexcept
    cpdef void splay(self, int node) noexcept
    cpdef bint holds(self, int root, int node) noexcept
    cdef int _join(self, int first, int second) noexcept
    cpdef int cut(self, int arc, int twin) except -1
    cpdef void link(self, int one, int other, int arc, int twin) noexcept
    cdef int _start_at(self, int node) noexcept
    cpdef void set_mark(self, int node, int mark, bint present) noexcept
    cpdef int first_marked(self, int top, int mark) noexcept
    @cython.locals(visited=int, queued=int, kept=int)
    cpdef void list_vertex_nodes(self, int node, IntList found)
