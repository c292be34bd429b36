cimport cython
from dendropy_ancestral._names.parsing cimport parse
from dendropy_ancestral._names.words cimport without_subgenus

@cython.locals(latin=str, author=str)
cpdef str plain_name(str name, bint may_have_author=*)

cpdef str without_author(str name, str author, bint may_have_author)

cpdef str species_of(str name)

cpdef str unmarked(str name)

cpdef str higher_name(str cell, str rank)

@cython.locals(size=Py_ssize_t)
cpdef str whole_name(str stem, str name)

@cython.locals(letter=Py_UCS4, previous=Py_UCS4, is_usual=bint)
cdef bint _is_plain(str name) noexcept
