cimport cython
from dendropy_ancestral._dating.consensus cimport restore_order
from dendropy_ancestral._dating.shape cimport Floats, Shape, floats
from dendropy_ancestral._flat.arrays cimport Ints

@cython.final
cdef class Timeline:
    cdef Shape shape
    cdef readonly object ages
    cdef readonly object basis
    cdef void _start_tips(self, Floats ages, Ints basis)
    @cython.locals(ages=Floats, weights=Floats, given=Floats, weight=Floats, nodes=Ints,
                   oldest=double, share=double)
    cpdef void add(self, object estimates, int basis)
    @cython.locals(parent=Ints, ages=Floats, lengths=Floats, scale=double)
    cpdef object rounded_lengths(self)
