cimport cython
from dendropy_ancestral._flat.arrays cimport Buckets, Ints, ints, largest, take

ctypedef double[::1] Floats

@cython.final
cdef class UnrootedTree:
    cdef readonly Ints towards, parent, end, origin, degree, tips_below
    cdef readonly Floats length
    cdef readonly list labels
    cdef readonly int size, tips
    cdef readonly bint has_lengths
    @cython.locals(known=int, at=int, shortest=double, longest=double, mean=double, total=double)
    cdef bint _measure(self, Ints written, Floats lengths) noexcept

cpdef object floats(Py_ssize_t size)
cpdef object turned(Ints parent, int top)
cpdef tuple ranks_by_label(Ints parent, list labels)
