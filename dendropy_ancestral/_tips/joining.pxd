cimport cython
from dendropy_ancestral._flat.arrays cimport Buckets, Ints, counting, ints

@cython.locals(height="double[::1]", deepest=double, spread=double, node=int)
cpdef tuple heights_in(Ints parent, double[::1] lengths)

@cython.final
cdef class Joined:
    cdef readonly int tips, size
    cdef readonly Ints parent, host, maker, top
    cdef readonly double[::1] age

    @cython.locals(size=int, first=Ints, following=Ints, tip=int, index=int, host=int)
    cpdef void join_all(self, Ints parent, double[::1] ages, Ints hosts, list at, Ints order)

    cdef void _join(self, int node, int host, double age, int maker) noexcept

    cdef int _fork(self, int one, int other, double age) noexcept

    @cython.locals(children=Buckets, start=Ints, items=Ints, node=int, last=int, chosen=int, one=int)
    cpdef void open_polytomies(self, object random)

    @cython.locals(
        age="double[::1]", length="double[::1]", joins="double[::1]", scale=double, node=int,
        units="long long",
    )
    cpdef tuple measure(self, Ints parent, Ints origin)
