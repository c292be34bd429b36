cimport cython
from dendropy_ancestral._flat.arrays cimport Ints, grown, ints, take
from dendropy_ancestral._flat.names cimport name_key, ott_id, ott_id_start

ctypedef const unsigned char* Letters

cpdef int make_room(bytearray letters, Py_ssize_t size) except -1

cpdef object label_at(int start, bytearray letters, list others)

cdef bint _is_gap(unsigned char byte) noexcept

@cython.locals(at=int, end=int, is_id=bint)
cdef int _id_at(Letters letters, int start) noexcept

cdef int _short_number(Letters letters, int at) noexcept

cdef unsigned int _mixed(unsigned int code, unsigned int byte) noexcept

cdef int _short_id(str label) except -2

@cython.final
cdef class PackedLabels:
    cdef readonly Ints starts
    cdef readonly bytearray letters
    cdef list others
    cpdef str at(self, int node)
    cpdef bint has(self, int node) noexcept
    cpdef void put(self, int node, object label)
    cpdef void put_plain(self, int node, str label)
    cpdef PackedLabels picked(self, Ints nodes)
    cpdef int id_start(self, int node) noexcept
    cpdef long long ott_id(self, int node) except *
    @cython.locals(start=int, at=int, code=int, letters=Letters, may_be_id=bint, is_padded=bint)
    cpdef int key_hash(self, int node) except -2
    cpdef bint is_same(self, int node, PackedLabels other, int other_node) except -1

@cython.locals(key=str, code=int, number=int, letter=Py_UCS4)
cpdef int key_hash(str label) except -2

@cython.locals(code=int, letter=Py_UCS4, previous=Py_UCS4, may_be_id=bint)
cdef int _plain_hash(str label) noexcept

@cython.locals(result=PackedLabels, node=int)
cpdef PackedLabels packed(object labels)

@cython.locals(whole=PackedLabels, column=PackedLabels, node=int, start=int)
cpdef PackedLabels joined_labels(object columns)
