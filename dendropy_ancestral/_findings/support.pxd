cimport cython
from dendropy_ancestral._engine.overlap cimport Overlap
from dendropy_ancestral._flat.arrays cimport Ints, ints

@cython.final
cdef class Support:
    cdef Overlap overlap
    cdef readonly Ints supporting, conflicting
    cpdef list relations(self, int root, bint with_rivals)
    @cython.locals(seen_by=Ints, row=int, clade=int, child=int)
    cdef dict _rivals(self, int root, int rows)

cdef int INSIDE, OUTSIDE

@cython.locals(end=Ints, taxon=Ints, side=Ints)
cpdef object sides(object tree, int clade, int taxon_count)

@cython.locals(parent=Ints, end=Ints, taxon=Ints, inner=Ints, outer=Ints)
cpdef list crossing_triples(object forest, int stop, Ints side, Ints turn)

@cython.locals(parent=Ints, end=Ints, taxon=Ints, inner=Ints, outer=Ints, node=int, largest=int)
cpdef list showing_trees(object forest, Ints side)
