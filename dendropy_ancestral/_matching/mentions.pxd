cimport cython
from dendropy_ancestral._flat.names cimport name_key
from dendropy_ancestral._names.parsing cimport (
    first_binomial, has_epithet, is_disowned, is_first, is_host, is_open, may_be_genus
)
from dendropy_ancestral._matching.glossary cimport Glossary, implied_genera

cdef int _SHORTEST_CODE, _SHORTEST_JOINED

@cython.locals(reader=Mentions, words=list, lower=list, word=str, genus=int)
cpdef dict read_mentions(object taxa, dict labels)

@cython.final
cdef class Mentions:
    cdef object taxa, _is_above_genus
    cdef dict taxa_of, longest, _joined

    @cython.locals(most=int, start=int, size=int, first=int, is_guest=bint, has_guest=bint, best=list)
    cdef object by_whole_name(self, str label, list words, list lower)
    @cython.locals(head=str, size=int)
    cdef int _longest_at(self, list words, list lower, int start) except -1
    cdef object _past_a_subgenus(self, list words, list lower)
    @cython.locals(word=str)
    cdef object by_joined_name(self, list lower)
    @cython.locals(at=int, place=int)
    cdef object by_single_word(self, str label, list words, list lower, int genus)
    @cython.locals(word=str)
    cdef bint _may_be_name(self, list words, int at, list nodes, bint follows_group) except -1
