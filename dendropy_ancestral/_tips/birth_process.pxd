cimport cython
cimport libc.math as math
from dendropy_ancestral._flat.arrays cimport Ints, counting, ints

cdef double _LOCAL, _SHORTEST

@cython.locals(value="double[::1]", children=Ints, total=double, share=double, node=int, above=int)
cpdef object branch_rates(Ints parent, double[::1] ages, Ints sampled)

@cython.final
cdef class Drawer:
    cdef int size
    cdef list weights
    cdef Ints open, path
    cdef double[::1] rate, young, old, floor, low, high

    cdef void _measure(self, Ints parent, Ints sampled) noexcept

    @cython.locals(
        given=Ints, rate=double, index=int, other=int, tip=int, chosen=int, host=int,
        low=double, high=double, pace=double, share=double, age=double,
    )
    cpdef object draw(self, list batches, Ints hosts, list at, object random)

    @cython.locals(before=double)
    cdef void _open(self, int host, double rate)
