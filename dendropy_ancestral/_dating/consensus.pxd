cimport cython
from dendropy_ancestral._dating.shape cimport Floats, floats
from dendropy_ancestral._flat.arrays cimport Ints, ints

cdef double inf

@cython.locals(node=Ints, count=Ints, age=Floats, weight=Floats, low=Floats, high=Floats, start=int,
               stop=int, number=int, total=double, best=double, least=double, most=double)
cdef void _pool(object joined, Ints order, object result, bint one_vote)
@cython.locals(result=double, seen=double, passed=double)
cdef double _median(Floats age, Floats weight, Ints order, int start, int stop, double total)

@cython.locals(size=int, node=int, block=int, blocks=Blocks, nodes=Ints, above=Ints, nearest=Ints)
cpdef void restore_order(Ints parent, Floats age, Floats weight)

@cython.final
cdef class Blocks:
    cdef Floats age, weight
    cdef Ints taken_by, below, left, right
    cdef void settle(self, int block, int above) noexcept
    cdef void _take(self, int block, int other) noexcept
    @cython.locals(top=int, last=int)
    cdef int _merge(self, int one, int other) noexcept
