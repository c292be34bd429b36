cimport cython
from dendropy_ancestral._flat.arrays cimport Ints
from dendropy_ancestral._flat.names cimport name_key, ott_id_start
from dendropy_ancestral._flat.packed cimport PackedLabels

@cython.final
cdef class LabelReader:
    cdef object trees
    cdef str mode
    cdef set stems
    cdef readonly dict tip_keys, doubts
    @cython.locals(given=PackedLabels, labels=PackedLabels, label=str, mode=str, lineages=dict)
    cpdef object read(self, object tree)
    @cython.locals(stem=str)
    cdef object _taxon(self, str label, object tree, int node)
    cdef bint _names_a_tip(self, str label)

@cython.locals(at=Py_ssize_t, letters=Py_ssize_t, digits=Py_ssize_t, letter=Py_UCS4)
cdef bint _is_opentree_node(str label) except -1

@cython.locals(label=str, known=dict)
cdef object _supports(object tree, PackedLabels given, list changed)

@cython.locals(label=str)
cdef dict _lineages(PackedLabels labels, list nodes)

@cython.locals(parent=Ints)
cdef list _labelled_inner_nodes(object tree, PackedLabels labels)

@cython.locals(parent=Ints, labels=PackedLabels)
cdef set _tip_keys(object trees, bint for_mrca)
