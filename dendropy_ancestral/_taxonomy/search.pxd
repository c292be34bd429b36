cimport cython
from dendropy_ancestral._flat.arrays cimport Ints, ints
from dendropy_ancestral._flat.names cimport name_key, ott_id_start
from dendropy_ancestral._names.words cimport bare_name
from dendropy_ancestral._taxonomy.sieve cimport Sieve

cpdef list keys_of(list labels, bint keep_case)

@cython.locals(found=Ints, node_of=Ints, names=Ints)
cpdef object nodes_named(object trees, object taxonomy, bint keep_case)

cpdef dict bare_keys(dict labels, bint keep_case)

@cython.locals(sieve=Sieve, name=str)
cpdef dict find_names(list names, set wanted, bint keep_case, bint bare)

@cython.locals(last=Py_ssize_t)
cdef bint _may_have_key(Sieve sieve, str name) noexcept

cpdef dict find_ids(list ids, set wanted)

@cython.locals(first=dict)
cpdef set find_repeats(list labels, set taken)

@cython.locals(name=str, ends=Sieve, size=Py_ssize_t, last=Py_ssize_t)
cpdef list find_similar(list names, list keys)
