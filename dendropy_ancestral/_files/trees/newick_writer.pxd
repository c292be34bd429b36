cimport cython
from dendropy_ancestral._flat.packed cimport PackedLabels, make_room

@cython.locals(letter=Py_UCS4, previous=Py_UCS4, has_blank=bint)
cpdef str spelled(str label, bint underscores, bint in_nexus)

cpdef str quoted(str label)

@cython.final
cdef class NewickWriter:
    cdef PackedLabels labels
    cdef object word
    cdef bint underscores, in_nexus
    cdef bytearray out
    cdef Py_ssize_t size
    cdef double length
    cdef bytes length_text

    @cython.locals(size=int, node=int, next_parent=int, finished=int)
    cpdef str text(self, const int[::1] parent, const double[::1] lengths, list comments)

    cdef inline void add(self, unsigned char byte)

    @cython.locals(start=int)
    cdef void add_label(self, int node)

    @cython.locals(letters=bytearray, out=bytearray, end=int, index=int, first=Py_ssize_t,
                   is_quoted=bint, blank="unsigned char", byte="unsigned char")
    cdef void add_plain_label(self, int start)

    @cython.locals(is_nhx=bint)
    cdef void add_branch(self, double length, str comment)

    cdef void add_text(self, str text)

    @cython.locals(out=bytearray, at=Py_ssize_t, index=Py_ssize_t)
    cdef void add_bytes(self, bytes data)
