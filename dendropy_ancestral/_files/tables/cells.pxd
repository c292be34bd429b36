cimport cython
from dendropy_ancestral._flat.arrays cimport IntList, Ints, ints

@cython.final
cdef class Splitter:
    cdef readonly str name, text
    cdef const unsigned char[::1] codes
    cdef int separator, quote
    cdef public Py_ssize_t at
    cdef public int line
    cdef readonly IntList lines
    cdef public set only
    cdef Py_ssize_t start, stop
    cdef bint quoted, row_ended

    cpdef skip_line(self)
    @cython.locals(
        slot_of=Ints, no_slots=Ints, column=list, columns=list, cells=list, slot=int, position=int,
        has_quotes=bint, is_unwanted=bint
    )
    cpdef list columns(self, list wanted, int width, Py_ssize_t stop)
    @cython.locals(at=Py_ssize_t, is_marked=bint)
    cdef bint _is_comment(self) except -1
    @cython.locals(column=Py_ssize_t, missing=Py_ssize_t, filled=bint, cell=str)
    cdef bint _fill(self, list cells, Ints slot_of, int width) except -1
    @cython.locals(at=Py_ssize_t, separator=int)
    cdef int _advance(self) except -1
    @cython.locals(
        size=Py_ssize_t, at=Py_ssize_t, after=Py_ssize_t, code=int, breaks=int, spans_cells=bint
    )
    cdef bint _close_quote(self) except -1
    @cython.locals(text=str, cell=str, quote=str, start=Py_ssize_t, stop=Py_ssize_t, is_trim=bint)
    cdef str _cell(self, str previous)
