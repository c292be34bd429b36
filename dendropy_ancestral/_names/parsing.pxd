cimport cython
from dendropy_ancestral._names.words cimport is_wordy, plain_head, split_words, word_end

@cython.locals(text=str, words=list, start=Py_ssize_t, last=Py_ssize_t, end=Py_ssize_t)
cpdef object parse(str label)
cpdef Py_ssize_t plain_binomial_end(str label) except -1
cpdef str genus_of(str label)
cpdef bint has_epithet(list words, Py_ssize_t genus) except -1
cpdef bint is_open(list words, Py_ssize_t genus) except -1
cpdef bint is_disowned(list words, Py_ssize_t start, Py_ssize_t end) except -1
cpdef bint is_host(list words, Py_ssize_t end) except -1
cpdef Py_ssize_t first_binomial(list words) except -2
