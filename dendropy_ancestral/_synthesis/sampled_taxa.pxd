cimport cython
from dendropy_ancestral._flat.ancestors cimport Ancestors
from dendropy_ancestral._flat.arrays cimport IntList, Ints, ints, take
from dendropy_ancestral._flat.forest cimport ForestBuilder

@cython.final
cdef class Exemplars:
    cdef Ints end, taxonomy_end, taxonomy_taxon, place, left_out, sampled
    cdef readonly list nested_tips
    cdef readonly object studies, taxa
    @cython.locals(root=int, any_higher=bint, placed=IntList, tip_at=Ints, place=int, index=int)
    cdef void _place_tips(self, Ints taxon, Ints node_of)
    @cython.locals(sampled_before=Ints, parent=Ints, taxon=Ints, image=Ints, above=int)
    cdef object _replace_tips(self, object studies)
    cdef object _sampled_taxa(self, Ints parent)

@cython.locals(
    parent=Ints, taxon=Ints, leaf_of=Ints, taxa_parent=Ints, taxa_taxon=Ints, taxa_origin=Ints,
    common=Ints, chain_top=Ints, image=Ints, taxonomy_parent=Ints, taxonomy_taxon=Ints, below=int,
)
cpdef object graft(object solution, object taxonomy, object taxa, Ints broken, int taxon_count)

@cython.final
cdef class TaxonTrees:
    cdef Ints end, taxa_parent, contested, incertae_sedis, sample, image
    cdef ForestBuilder trees
    cdef readonly IntList host
    cdef readonly list subproblem_ends
    cdef readonly object forest, clades
    @cython.locals(smallest_child=Ints)
    cdef void _add_subproblems(self)
    cdef void _add_tree(self, int head, list heads, IntList members)
    cdef void _float_all(self, int top, int host)
    cdef int _add(self, int above, int taxon, int origin, int host) except -1
