cimport cython
from dendropy_ancestral._flat.names cimport ott_id_start

cdef int OTHER, LOWER, UPPER, DIGIT

cpdef str bare_name(str label)
cpdef tuple plain_parts(str label)
cpdef str without_subgenus(str name)
@cython.locals(word=str)
cpdef list split_words(str text)
cpdef str spelling(str name)
@cython.locals(is_word=bint, blank=Py_UCS4, after=Py_UCS4)
cpdef Py_ssize_t plain_head(str name) except -2
cpdef Py_ssize_t word_end(str text, Py_ssize_t start) noexcept
cpdef bint is_wordy(str word) except -1
cdef int _class_of(str text, Py_ssize_t at) noexcept
@cython.locals(start=Py_ssize_t, at=Py_ssize_t, letters=int, previous=int, current=int, ends=bint)
cdef list _split(str text)
