cimport cython
from dendropy_ancestral._flat.ancestors cimport Ancestors
from dendropy_ancestral._flat.arrays cimport Ints, ints
from dendropy_ancestral._flat.names cimport name_key
from dendropy_ancestral._rooting.unrooted cimport Floats, UnrootedTree, floats, turned

cdef int RELATIVES, DEEPEST, WIDER_KEYS, TRIPLES, ENOUGH_IF_ALIKE
cdef unsigned long long LOW_BITS

@cython.locals(nodes=Ints)
cpdef object label_nodes(list labels, Ints taxa, object kinds, bint keeps_case, object others)

@cython.final
cdef class Reference:
    cdef Ancestors ancestors
    cdef Ints keys, key_parent
    cdef int taxa_end
    cdef dict node_of
    cdef int place(self, int key) noexcept
    cdef int outgroup(self, int one, int two, int three) noexcept

@cython.locals(at=int, shared=Ints)
cpdef list nearest_trees(list wanted, list trees, Ints key_parent, int most)
cdef set _widened(Ints keys, Ints key_parent, int steps)

@cython.final
cdef class Comparison:
    cdef UnrootedTree tree
    cdef Reference reference
    cdef Ints keys, places, before, placed, side, start, length, asked, against
    cdef Floats step
    cdef int count, top
    cdef bint has_conflict
    cdef unsigned long long state
    cpdef object conflicts(self, Reference reference)
    @cython.locals(sides=int, node=int, side=int, start=int, stop=int)
    cdef int _find_sides(self, int fork) noexcept
    @cython.locals(first=int, second=int, third=int, draw=int, previous=int, is_alike=bint)
    cdef void _draw_triples(self, int fork, int sides) noexcept
    cdef inline int _draw_tip(self, int side) noexcept
    cdef inline int _random(self, int stop) noexcept
    @cython.locals(changes=Ints)
    cpdef object mixed_clades(self)
    @cython.locals(total=Floats)
    cdef object _summed(self)
    cpdef int sampled_root(self) except -2
    cdef Ints _meets(self, Ints parent, Ints meet)
