cimport cython
from dendropy_ancestral._flat.arrays cimport IntList, Ints, ints
from dendropy_ancestral._flat.names cimport name_key, ott_id_start, shown
from dendropy_ancestral._flat.packed cimport PackedLabels, joined_labels, key_hash

@cython.final
cdef class NameIndex:
    cdef PackedLabels labels
    cdef bint keep_case, ignores_case
    cdef readonly set cased_keys
    cdef readonly IntList first
    cdef Ints slots, codes
    cdef int read_ahead
    cpdef str key(self, str label)
    cpdef int find(self, str label) except -2
    @cython.locals(size=int, node=int, numbers=Ints, code=int, slot=Py_ssize_t)
    cdef object _numbers(self, PackedLabels labels, bint adds)
    cdef void _hash_batch(self, PackedLabels labels, int start, int count)
    cdef inline Py_ssize_t _home(self, long long code) noexcept
    cdef inline Py_ssize_t _next(self, Py_ssize_t slot) noexcept
    cdef bint _has_key_of(self, int name, str label) except -1
    cdef Py_ssize_t _slot(self, int code, PackedLabels labels, int node) except -1
    @cython.locals(old=Ints, source=Py_ssize_t, slot=Py_ssize_t)
    cdef void _grow(self)

@cython.final
cdef class Names:
    cdef readonly NameIndex index
    cdef readonly object taxon
    cdef readonly PackedLabels packed
    cdef readonly set clashes
    @cython.locals(parent=Ints, taxon=Ints, last_use=Ints, root=int, node=int, name=int,
                   has_ids=bint, is_settled=Ints)
    cdef void _check(self, object trees, PackedLabels labels)
    @cython.locals(label=str, spelling=str)
    cdef bint _respell(self, int name, PackedLabels labels, int node) except -1
