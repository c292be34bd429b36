cimport cython
from dendropy_ancestral._dating.shape cimport Floats, Shape, floats
from dendropy_ancestral._flat.arrays cimport Ints, ints

cdef double inf, _PARTING

@cython.final
cdef class Consensus:
    cdef readonly Ints node, start, agreeing
    cdef readonly Floats estimate, weight, age, spread, agreed_low, agreed_high
    @cython.locals(row=int, agreeing=Floats)
    cdef void _gather(self, Ints order, Ints nodes, Floats ages, Floats weights)
    @cython.locals(total=Floats, best=Floats)
    cdef void _share(self, Ints vote, int vote_count)
    cdef void _summarize(self, int row)
    cpdef int count(self, int row) noexcept
    cpdef double total(self, int row) noexcept
    cpdef double quantile(self, int row, double share) noexcept
    cpdef dict differing(self, Floats ages, double least)
    @cython.locals(fitted=Floats, above=Ints, outer=int, low=double, high=double)
    cpdef dict settle(self, Shape shape, Floats ages, Ints basis, int kind, Floats lower, Floats upper)
    @cython.locals(youngest=Floats, oldest=Floats)
    cpdef object in_order(self, Ints parent, Floats known, Floats lower, Floats upper)
    @cython.locals(kinks=Kinks, heaps=Ints, best=Floats)
    cdef Floats _fit(self, Ints parent, Floats lower, Floats upper, double tilt)
    cdef void _add_costs(self, Kinks kinks, int row, double tilt)

@cython.final
cdef class Kinks:
    cdef Floats age, slope
    cdef Ints left, right
    cdef int size, top
    cdef void cost_below(self, double age, double weight) noexcept
    cdef void cost_above(self, double age, double weight) noexcept
    @cython.locals(top=int, last=int)
    cdef int merged(self, int one, int other) noexcept

cpdef double distance(double one, double other)
