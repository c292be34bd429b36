cimport cython
from dendropy_ancestral._flat.arrays cimport Ints, ints

@cython.final
cdef class Ancestors:
    cdef readonly Ints parent, depth
    cdef Ints largest_child, top
    cpdef int common(self, int one, int other) noexcept
    cpdef int common_of(self, object nodes) except -2
    cpdef int child_towards(self, int ancestor, int node) noexcept
