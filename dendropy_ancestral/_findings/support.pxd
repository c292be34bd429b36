cimport cython
from dendropy_ancestral._engine.overlap cimport Overlap
from dendropy_ancestral._flat.arrays cimport Ints, ints

@cython.final
cdef class Support:
    cdef Overlap overlap
    cdef readonly Ints supporting, conflicting
    cpdef list relations(self, int root)
    @cython.locals(seen_by=Ints, row=int, clade=int, child=int)
    cdef dict _rivals(self, int root, int rows)
