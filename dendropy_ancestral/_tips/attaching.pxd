cimport cython
from dendropy_ancestral._flat.arrays cimport Buckets, Ints, counting, ints

@cython.final
cdef class Joined:
    cdef readonly int tips, size
    cdef readonly Ints backbone, parent, host, maker, top
    cdef readonly double[::1] backbone_ages, age

    @cython.locals(size=int, first=Ints, following=Ints, tip=int, index=int, host=int)
    cpdef void join_all(self, Ints hosts, list at, Ints order)

    cdef void _join(self, int node, int host, double age, int maker) noexcept

    cdef int _fork(self, int one, int other, double age) noexcept

    @cython.locals(children=Buckets, start=Ints, items=Ints, node=int, last=int, chosen=int, one=int)
    cpdef void open_polytomies(self, object random)

    @cython.locals(
        age="double[::1]", length="double[::1]", joins="double[::1]", scale=double, node=int,
        units="long long", parent=Ints, origin=Ints,
    )
    cpdef tuple tree(self)
