cimport cython

@cython.locals(at=Py_ssize_t, digits=Py_ssize_t, letters=int, letter=Py_UCS4)
cpdef Py_ssize_t ott_id_start(str label) noexcept

@cython.locals(number="long long", digit=Py_UCS4)
cpdef long long ott_id(str label) except -2

@cython.locals(letter=Py_UCS4, plain=bint, upper=bint, key=str)
cpdef str name_key(str label, bint keep_case=*)

cpdef str shown(str label)
