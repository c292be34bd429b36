cimport cython
from dendropy_ancestral._flat.ancestors cimport Ancestors
from dendropy_ancestral._flat.arrays cimport Buckets, Ints, ints
from dendropy_ancestral._flat.packed cimport PackedLabels

@cython.locals(taxon=Ints)
cpdef object id_ranks(object taxa, PackedLabels names)

@cython.locals(parent=Ints, key=Ints)
cpdef object sorted_taxa(object taxa, Ints contested, Ints rank)

@cython.locals(parent=Ints, taxon=Ints, upper=Ints, leaf_of=Ints, subproblem=Ints, key=Ints)
cpdef object sorted_studies(object studies, object taxa, Ints contested, Ints rank, int taxon_count)

@cython.locals(parent=Ints, labels=PackedLabels, smallest="long long[::1]", second="long long[::1]")
cpdef void add_mrca_names(object tree, object taken=*)
