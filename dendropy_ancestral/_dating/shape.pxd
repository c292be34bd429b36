cimport cython
from dendropy_ancestral._flat.ancestors cimport Ancestors
from dendropy_ancestral._flat.arrays cimport IntList, Ints, ints
from dendropy_ancestral._flat.forest cimport subtree_ends, sum_subtrees

ctypedef double[::1] Floats
cdef double inf

cpdef object floats(Py_ssize_t size, double value)
@cython.locals(depth=Floats)
cpdef tuple depths_and_tips(Ints parent, Floats lengths)

@cython.final
cdef class Shape:
    cdef readonly Ints parent, end, children, tips, is_fork
    cdef readonly Ancestors ancestors
    cpdef int first_fork(self, int node) noexcept
    cpdef void end_tips(self, Floats ages, Ints basis, int present)
    @cython.locals(lengths=Floats, scale=double)
    cpdef object rounded_lengths(self, Floats ages)

@cython.final
cdef class SharedClades:
    cdef readonly IntList node, other, size, sides
    cdef Ints children, other_size
    cpdef double agreement(self, int row) noexcept
    @cython.locals(weight=Floats)
    cpdef object weights(self, double conflict)
    cpdef object same_clades(self, Ints located)
    @cython.locals(size=cython.longlong, key=cython.longlong, tip=int, node=int, following=int, tips=IntList)
    cdef object _shared_tips(self, Shape shape, Ints located)
    @cython.locals(tips=Ints, stack=IntList, other=int, size=int, fork=int, row=int)
    cdef void _walk(self, Shape shape, Ancestors others, Ints located)

@cython.final
cdef class Gaps:
    cdef Shape shape
    cdef readonly Floats age, floor, ceiling
    cdef Ints steps, takes_step
    @cython.locals(shape=Shape, height=Ints, most=int, oldest=double)
    cpdef double extrapolated_root(self)
    @cython.locals(age=Floats, parent=Ints)
    cpdef object spaced(self, double root_age)
