cimport cython
from dendropy_ancestral._files.checklists.index cimport Nesting, names_no_taxon, taxon_at
from dendropy_ancestral._flat.arrays cimport Ints, ints
from dendropy_ancestral._flat.names cimport name_key
from dendropy_ancestral._names.parsing cimport genus_of
from dendropy_ancestral._names.printed cimport (
    higher_name, plain_name, species_of, unmarked, whole_name
)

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
    cdef int _higher(self, str rank, str name) except? -1
    cdef int _lowest(self, str species, str lower, str name, bint is_below_species) except? -1
    @cython.locals(start=int, whole=str)
    cdef int _completed(self, int place, str rank, str stem, str name) except? -1
    @cython.locals(own=str)
    cdef int _unless_named(self, int place, str rank, str name) except? -1

cdef tuple _ranked_name(str part)
