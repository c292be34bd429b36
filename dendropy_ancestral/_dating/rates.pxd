cimport cython
from dendropy_ancestral._dating.shape cimport Floats, Gaps, floats
from dendropy_ancestral._flat.arrays cimport Ints, ints

cdef double inf, _STIFF, _MOST_LOG, _ROOT_RATIO

@cython.final
cdef class Phylogram:
    cdef readonly Ints target
    cdef Ints above, is_tip
    cdef Floats length, share, age, distance, height, mean, precision
    @cython.locals(tips=Floats, total=Floats)
    cdef void _link(self, Ints parent, Floats lengths)
    @cython.locals(is_inner=Ints)
    cpdef tuple undated_clades(self, Floats age)
    cdef Floats _mean_over_tips(self, Floats values, double per_length)
    cpdef object estimates(self, Gaps gaps)
    @cython.locals(missing=Floats, distance=double, time=double)
    cdef void _measure_heights(self)
    cdef double _ratio(self, int node)
    cdef void _pass_up(self)
    cdef object _pass_down(self, Gaps gaps)
    cdef double _between(self, int node, double ceiling, double ratio)

cdef double _fall(double ratio)
cdef double _within(double age, double floor, double ceiling, double ratio) noexcept
