cimport cython
from dendropy_ancestral._flat.arrays cimport Buckets, IntList, Ints, counting, ints, take

@cython.final
cdef class ForestBuilder:
    cdef readonly IntList parent, taxon, origin
    cpdef int add(self, int parent, int taxon, int origin) except -1

@cython.locals(end=Ints)
cpdef object subtree_ends(Ints parent)

@cython.locals(moved=Ints)
cpdef object shifted(Ints parent, int offset)

@cython.locals(
    parent=Ints, name=Ints, gone=Ints, branches=Ints, image=Ints, new_parent=Ints, new_taxon=Ints,
    new_origin=Ints, size=int, count=int, above=int, stays=bint,
)
cpdef object reduced(object forest, object taxon=*, object dissolved=*)

@cython.locals(parent=Ints, end=Ints, taxon=Ints, uses=Ints, node=int, last=int, name=int)
cpdef object without_private_clades(object forest, int taxon_count, int start)

@cython.locals(
    parent=Ints, end=Ints, taxon=Ints, tree_parent=Ints, tree_taxon=Ints, source=Ints, place=Ints,
    new_parent=Ints, new_taxon=Ints, shift=int, new=int,
)
cpdef object with_private_clades(object tree, object forest, int taxon_count)

@cython.locals(uses=Ints)
cpdef object name_counts(Ints taxon, int taxon_count)

@cython.locals(named=Ints, is_listed="unsigned char[::1]", order=Ints, count=int, node=int)
cpdef object in_preorder(Ints parent, Ints taxon, int taxon_count)

@cython.locals(first_child=Ints, following=Ints, new_parent=Ints, new_taxon=Ints, origin=Ints)
cpdef object arranged(Ints parent, Ints taxon, Ints order)

@cython.locals(taxon=Ints, node_of=Ints)
cpdef object nodes_by_taxon(object forest, int taxon_count)

cpdef void sum_subtrees(Ints parent, Ints values)

@cython.locals(end=Ints, tips=Ints)
cpdef object tip_counts(object forest)

@cython.locals(end=Ints, taxon=Ints)
cpdef object tips_only(object forest)

@cython.locals(kept=Ints)
cpdef object kept_names(Ints taxon, Ints dropped)

@cython.locals(staying=Ints, total="double[::1]", node=int, above=double)
cpdef object summed_lengths(Ints parent, object lengths, object kept)
