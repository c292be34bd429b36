cimport cython
from dendropy_ancestral._flat.ancestors cimport Ancestors
from dendropy_ancestral._flat.arrays cimport IntList, Ints, ints

@cython.final
cdef class Overlap:
    cdef readonly Ancestors reference, others
    cdef readonly Ints reference_end, node_of, end, taxon, image, row_of
    cdef readonly IntList node, parent, match, relation
    cdef IntList pieces, found
    @cython.locals(depths="long long[::1]", row=int, node=int)
    cpdef int compare(self, int root) except -1
    cdef void _make_rows(self, int root)
    cpdef void count(self, int relation, Ints counts)

@cython.locals(
    node_of=Ints, parent=Ints, taxon=Ints, end=Ints, names_before=Ints, image=Ints, size=Ints
)
cpdef bint displays_tree(object supertree, object tree, int taxon_count) except -1
