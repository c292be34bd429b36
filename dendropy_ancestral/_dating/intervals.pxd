cimport cython
from dendropy_ancestral._dating.consensus cimport Consensus, distance
from dendropy_ancestral._dating.shape cimport Floats, Gaps, Shape, floats
from dendropy_ancestral._flat.arrays cimport Ints

cdef double inf, _OPEN, _DIGITS

@cython.locals(own=Floats, local=Floats, count=Ints, least=Floats, greatest=Floats, age=Floats,
               given=Consensus, sample=Consensus, row=int)
cpdef add_intervals(ages, evidence, Gaps allowed, widths)

@cython.locals(age=Floats, low=Floats, high=Floats, dated=Floats, basis=Ints, parent=Ints, gaps=Gaps,
               present=int, fixed=int, sources=int, bounds=int, lengths=int, younger=double,
               older=double, growth=double, least=double, most=double, gap=double, slack=double,
               above=double, below=double)
cdef _widen(ages, Shape shape, Floats own, Floats local, Gaps allowed, widths)

cdef double _rounded(double age)
