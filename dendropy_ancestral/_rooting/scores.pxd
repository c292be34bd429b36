cimport cython
from libc cimport math
from dendropy_ancestral._rooting.unrooted cimport Floats, UnrootedTree, floats

cdef double SMALL_SPREAD, SMALL_LENGTH, LEVEL, EXACT

@cython.final
cdef class Depths:
    cdef UnrootedTree tree
    cdef Floats spread, share
    cdef void _measure(self, Floats depths, Floats squares)
    @cython.locals(side=Floats, spread=Floats, length=Floats, level=Floats)
    cpdef dict terms(self)

@cython.locals(values=Floats, means=Floats)
cpdef object congeners(UnrootedTree tree)
@cython.locals(excess=Floats)
cpdef object log_excess(Floats counts, double least, double scale)
cpdef void add(Floats total, Floats values, double weight)
@cython.locals(share=Floats)
cpdef object chances(Floats scores, double best)
@cython.locals(below=Floats, broken=Floats, best=int)
cpdef int best_branch(UnrootedTree tree, Floats chance, double caution) except -1
