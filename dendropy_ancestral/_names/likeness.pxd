cimport cython

@cython.locals(ending=str, size=Py_ssize_t)
cpdef str stem(str epithet)
cpdef bint is_within(str one, str other, int slips) noexcept
cdef bint _is_within(str one, Py_ssize_t here, str other, Py_ssize_t there, int slips) noexcept

@cython.final
cdef class NearWords:
    cdef list _words
    cdef dict _index
    cdef int _scans
    @cython.locals(other=str, root=str, start=str)
    cpdef list near(self, str word)
