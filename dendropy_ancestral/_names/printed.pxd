cimport cython

cpdef str plain_name(str name, bint may_have_author=*)
cpdef str species_of(str name)
cpdef str unmarked(str name)
cpdef str higher_name(str cell, str rank)
cpdef str whole_name(str stem, str name)
@cython.locals(letter=Py_UCS4, previous=Py_UCS4, is_usual=bint)
cdef bint _is_plain(str name) noexcept
