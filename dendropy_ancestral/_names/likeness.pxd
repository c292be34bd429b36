cimport cython

@cython.locals(ending=str, size=Py_ssize_t)
cpdef str stem(str epithet)
@cython.locals(has_two=bint, is_swap=bint)
cpdef bint is_within(str one, str other, int slips, Py_ssize_t here=*, Py_ssize_t there=*) noexcept

@cython.final
cdef class NearWords:
    cdef list _words
    cdef dict _index
    cdef int _scans
    @cython.locals(other=str, root=str, start=str)
    cpdef list near(self, str word)
