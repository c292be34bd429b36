cimport cython
from dendropy_ancestral._flat.arrays cimport IntList, IntMap, Ints, ints
from dendropy_ancestral._flat.names cimport name_key
from dendropy_ancestral._names.parsing cimport genus_of
from dendropy_ancestral._names.printed cimport (
    higher_name, plain_name, species_of, unmarked, whole_name
)

cdef int _CODES
cdef bytearray _SUSPECT_CODES

@cython.final
cdef class IdIndex:
    cdef IntMap row_of
    cdef list texts
    cdef dict number_of

    @cython.locals(digits=str, is_float=bint, letter=Py_UCS4, value=int)
    cdef int number(self, str text) except? -1
    @cython.locals(numbers=Ints)
    cpdef object numbers(self, list texts)
    @cython.locals(refused=int)
    cpdef int add(self, list texts, Ints rows) except -2
    @cython.locals(rows=Ints)
    cpdef object parents(self, Ints numbers)
    @cython.locals(rows=Ints)
    cpdef object find(self, list texts)

cpdef list negatives(Ints numbers)

@cython.locals(code=int, letter=Py_UCS4, has_words=bint, is_suspect=bint)
cpdef bint names_no_taxon(str name, str key) except -1

cpdef int taxon_at(int place) noexcept

@cython.final
cdef class Nesting:
    cdef readonly list names, ranks, twins
    cdef readonly bytearray flags
    cdef readonly IntList parents, lines
    cdef int line
    cdef IntMap first
    cdef dict later

    @cython.locals(is_marked=bint, parent=int)
    cpdef int child(self, int place, str rank, str name) except? -1
    @cython.locals(new=int, first=int, known=int, parent=int, code=int)
    cdef int add(self, int place, str rank, str name, str key) except? -1

@cython.final
cdef class Placer:
    cdef readonly Nesting nesting
    cdef readonly object layout, spellings
    cdef readonly int level
    cdef list ranks, cells, path
    cdef bint guesses_authors
    cdef int place
    cdef str genus, mark
    cdef dict known, place_of

    @cython.locals(
        lines=Ints, places=Ints, lineages=list, names=list, printed=list, species=list, lower=list,
        ranks=list, name=str, rank=str, epithet=str, spelling=str, is_plain_lineage=bint
    )
    cpdef object places(self, object cells)
    @cython.locals(cut=Py_ssize_t, place=int)
    cdef int _lineage(self, str lineage) except? -1
    @cython.locals(rank=str, name=str)
    cdef int _child(self, int place, str part) except? -1
    @cython.locals(changed=bint, column=list, cell=str)
    cdef int _enter(self, list higher, Py_ssize_t row, str name, str species) except -1
    @cython.locals(place=int, above=int, rank=str, name=str, ranked=list, path=list, shared=int)
    cdef tuple _new_lineage(self, str key)
    cdef int _lowest(self, str species, str lower, str name, bint is_below_species) except? -1
    @cython.locals(start=int, whole=str)
    cdef int _completed(self, int place, str rank, str stem, str name) except? -1
    @cython.locals(own=str)
    cdef int _unless_named(self, int place, str rank, str name) except? -1

cdef tuple _ranked_name(str part)
