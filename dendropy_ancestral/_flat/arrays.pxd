cimport cython

ctypedef int[::1] Ints

cpdef object ints(Py_ssize_t size, int value)

@cython.locals(view=Ints, index=int)
cpdef object counting(int size)

@cython.locals(view=Ints)
cpdef object grown(Ints old, Py_ssize_t size, int value)

@cython.locals(picked=Ints)
cpdef object take(Ints values, Ints positions)

cpdef list items_at(list items, object positions)

@cython.locals(count=int)
cpdef int count_of(Ints values, int wanted) noexcept

cpdef int largest(Ints values) noexcept

cpdef int find_leader(Ints leader, int item) noexcept

@cython.final
cdef class IntList:
    cdef readonly Ints items
    cdef public int size
    # It returns 0, since a void that may raise costs a call to ask whether it did.
    cpdef int push(self, int value) except -1
    cpdef void sort(self)
    cpdef void reserve(self, Py_ssize_t room)
    cdef inline int _run_end(self, int at, int stop) noexcept
    cdef inline void _merge(self, int one, int middle, int end, int start) noexcept
    cpdef int pop(self) noexcept
    cpdef object to_array(self)

@cython.final
cdef class Buckets:
    cdef readonly Ints start, items
    cdef void _fill(self, Ints keys, int key_count)

@cython.final
cdef class IntMap:
    cdef Ints pairs
    cdef Py_ssize_t size
    cpdef int get(self, int key) noexcept
    cpdef int setdefault(self, int key, int row) except -1
    cdef int _find(self, int key) noexcept
    @cython.locals(old=Ints, source=Py_ssize_t)
    cdef void _grow(self)
