cimport cython
from dendropy_ancestral._flat.arrays cimport IntList, Ints, ints
from dendropy_ancestral._flat.forest cimport ForestBuilder

@cython.final
cdef class TaxonTrees:
    cdef Ints end, taxa_parent, contested, incertae_sedis, sample, image
    cdef ForestBuilder trees
    cdef readonly IntList host, clades
    cdef readonly list subproblem_ends
    cdef readonly object forest
    @cython.locals(has_contested_child=Ints, smallest_child=Ints)
    cdef void _add_subproblems(self)
    cdef void _add_tree(self, int head, list heads, IntList members)
    cdef void _float_all(self, int top, int host)
    cdef int _add(self, int above, int taxon, int origin, int host) except -1
