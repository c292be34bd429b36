cimport cython
from dendropy_ancestral._flat.arrays cimport IntList
from dendropy_ancestral._flat.packed cimport Letters, PackedLabels, label_at, make_room

cdef bytes _PLAIN

cdef bint is_blank(Py_UCS4 letter) noexcept
cdef bint ends_word(Py_UCS4 letter) noexcept

cpdef str unquoted(str text, Py_ssize_t start, Py_ssize_t end)

@cython.final
cdef class NewickParser:
    cdef object document
    cdef str text
    cdef Py_ssize_t size
    cdef readonly Py_ssize_t end
    cdef IntList parent, offsets, starts
    cdef bytearray letters
    cdef bytes window
    cdef Py_ssize_t letter_count, window_start
    cdef list others, comments, telling, with_tags
    cdef readonly list tagged
    cdef double[::1] lengths
    cdef bint in_nexus, has_lengths, has_bare_blanks, has_quoted_blanks
    cpdef object parse(self, Py_ssize_t at)
    cdef object finished_tree(self)
    @cython.locals(start=Py_ssize_t, end=Py_ssize_t, letter=Py_UCS4, has_length=bint)
    cdef Py_ssize_t read_node(self, int node, Py_ssize_t at, bint is_tip) except -1
    cdef Py_ssize_t read_label(self, int node, Py_ssize_t start, bint is_tip) except -1
    @cython.locals(window=Letters, table=Letters, letters="unsigned char*", byte="unsigned char",
                   size=Py_ssize_t, doubles_at=Py_ssize_t, row=Py_ssize_t, has_blank=bint)
    cdef Py_ssize_t read_plain_label(self, int node, Py_ssize_t start, bint is_quoted) except -1
    cdef inline bint ends_label(self, Py_ssize_t at, bint is_quoted) noexcept
    @cython.locals(text=str, label=str, end=Py_ssize_t, letter=Py_UCS4,
                   has_underscore=bint, may_be_gtdb=bint, may_have_tag=bint)
    cdef Py_ssize_t read_bare_label(self, int node, Py_ssize_t start) except -1
    cdef Py_ssize_t read_quoted_label(self, int node, Py_ssize_t start) except -1
    cdef void keep_label(self, int node, str label)
    cdef bint touches_brackets(self, Py_ssize_t start, Py_ssize_t end) except -1
    cdef void check_comma(self, Py_ssize_t start, Py_ssize_t end)
    @cython.locals(end=Py_ssize_t, word=str, length=double)
    cdef Py_ssize_t read_length(self, int node, Py_ssize_t label_start, Py_ssize_t start) except -1
    cdef void make_room_for_length(self, Py_ssize_t node)
    cdef Py_ssize_t skip_in_node(self, int node, Py_ssize_t at) except -1
    cdef void keep_comment(self, int node, str comment)
    cdef inline Py_UCS4 peek(self, Py_ssize_t at) noexcept
    cpdef Py_ssize_t skip(self, Py_ssize_t at) except -1
    @cython.locals(depth=Py_ssize_t, at=Py_ssize_t, close=Py_ssize_t, letter=Py_UCS4,
                   is_annotation=bint)
    cpdef Py_ssize_t comment_end(self, Py_ssize_t start) except -1
    @cython.locals(quote=str, at=Py_ssize_t)
    cpdef Py_ssize_t quote_end(self, Py_ssize_t start) except -1
