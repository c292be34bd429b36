cimport cython
from dendropy_ancestral._flat.names cimport name_key, ott_id_start
from dendropy_ancestral._names.likeness cimport is_within
from dendropy_ancestral._names.words cimport bare_name

@cython.final
cdef class Sieve:
    cdef long long _mask
    cdef bytearray _bits
    cpdef void add(self, str text)
    cpdef bint may_hold(self, str name, Py_ssize_t start, Py_ssize_t stop) noexcept
    @cython.locals(code=cython.longlong, letter=int)
    cdef long long _bit(self, str text, Py_ssize_t start, Py_ssize_t stop) noexcept

cpdef list keys_of(list labels, bint keep_case)
@cython.locals(sieve=Sieve, name=str, last=Py_ssize_t, is_padded=bint, may_be=bint)
cpdef dict find_names(list names, set wanted, bint keep_case, bint bare)
@cython.locals(name=str, sieve=Sieve, starts=list, ends=list, is_alike=bint)
cpdef list find_similar(list names, list keys)
