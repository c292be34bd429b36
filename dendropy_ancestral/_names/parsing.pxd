cimport cython
from dendropy_ancestral._names.words cimport (
    end_of_small_letters, is_wordy, plain_and_author, plain_head, split_words
)

cdef frozenset _HOSTS, _NO_EPITHETS, _FIRST_PARTS
cdef tuple _GUESTS
cdef int _LONG_WORD

@cython.locals(text=str, words=list, start=Py_ssize_t, last=Py_ssize_t, end=Py_ssize_t)
cpdef object parse(str label)

@cython.locals(epithet=str, end=Py_ssize_t)
cdef object _species(str text, list words, Py_ssize_t start, Py_ssize_t at, str genus, str author)

cdef list _before_host(list words)

@cython.locals(end=Py_ssize_t, blank=Py_ssize_t, word=str)
cpdef Py_ssize_t plain_binomial_end(str label) except -1

cpdef str genus_of(str label)

cpdef str binomial_in(str label)

@cython.locals(word=str)
cpdef bint has_epithet(list words, Py_ssize_t genus) except -1

cpdef bint is_open(list words, Py_ssize_t genus) except -1

@cython.locals(following=str)
cpdef bint is_disowned(list words, Py_ssize_t start, Py_ssize_t end) except -1

@cython.locals(word=str)
cpdef bint is_host(list words, Py_ssize_t end) except -1

@cython.locals(word=str)
cpdef bint may_be_genus(list words, Py_ssize_t at) except -1

@cython.locals(word=str)
cpdef bint is_first(list words, Py_ssize_t at) except -1

@cython.locals(word=str)
cpdef bint follows_initial(list words, Py_ssize_t at) except -1

@cython.locals(at=Py_ssize_t, in_capitals=Py_ssize_t)
cpdef Py_ssize_t first_binomial(list words) except -2
