cimport cython
from dendropy_ancestral._flat.ancestors cimport Ancestors
from dendropy_ancestral._flat.arrays cimport Buckets, IntList, Ints, ints

ctypedef long long Path

cdef Path path_between(Path one, Path other) noexcept

@cython.final
cdef class Paths:
    cdef Ancestors ancestors
    cdef Ints parent
    cdef double[::1] depth
    cdef Path join(self, Path path, Path other) noexcept
    cdef double gap(self, Path path, Path other) noexcept
    cdef inline int _nearest(self, Path path, int node) noexcept

@cython.final
cdef class BinaryTree:
    cdef readonly IntList parent, first, second
    cpdef int add(self, int first, int second) except -1
    cdef int sibling(self, int node) noexcept
    cdef int part(self, int side, int which) noexcept

@cython.final
cdef class FitchSets:
    cdef Paths paths
    cdef Buckets tips
    cdef Ints tip_count, root_of, start, stop
    cdef BinaryTree links
    cdef IntList tree, count
    cdef Path[::1] path
    cpdef double gather(self, BinaryTree guide, Ints upwards) except -1
    cdef void _add(self, int tree, int count, int first, int second)
    cdef void _merge(self, int left, int right)
    cdef double _join_upwards(self) noexcept
    cdef double _join_downwards(self) noexcept
    cdef Path beyond(self, int side, int which) noexcept
