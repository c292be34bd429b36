cimport cython
from dendropy_ancestral._flat.arrays cimport IntList, Ints
from dendropy_ancestral._flat.name_index cimport NameIndex
from dendropy_ancestral._flat.names cimport name_key
from dendropy_ancestral._flat.packed cimport PackedLabels
from dendropy_ancestral._names.parsing cimport parse, plain_binomial_end
from dendropy_ancestral._names.words cimport split_words, word_end

@cython.final
cdef class TreeIndex:
    cdef Ints _parent
    cdef str _match
    cdef PackedLabels _labels
    cdef NameIndex _index
    cdef dict _repeated, _genera, _heads, _spellings, _near_words
    @cython.locals(first=IntList, node=int)
    cdef void _note_repeats(self, Ints names)
    @cython.locals(found=Ints, parent=Ints, tip=int, name=int, node=int)
    cpdef tuple same_tips(self, object other)
    cdef str _label(self, int node)
    @cython.locals(node=int, label=str, head=str, genus=str, end=Py_ssize_t, is_tip=bint)
    cdef void _read_labels(self)

cdef bint _is_tip(Ints parent, int node) noexcept
