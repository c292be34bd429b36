"""Exact supertrees, synthesis and dated species trees for DendroPy and TreeSwift."""

import sys as _sys
import typing as _typing
from types import ModuleType as _ModuleType

__version__ = "0.3.0"

if _typing.TYPE_CHECKING:
    from dendropy_ancestral._api import *  # noqa: F403
    from dendropy_ancestral._api import __all__ as __all__
else:

    class _Package(_ModuleType):
        """Imports the public names when any is first looked for, which the command never does.

        A plain ``__getattr__`` function would leave them out of ``vars(dendropy_ancestral)``.
        """

        @property
        def __dict__(self):
            import dendropy_ancestral._api as api

            public = {name: getattr(api, name) for name in api.__all__}
            globals().update(public | globals(), __all__=api.__all__)
            self.__class__ = _ModuleType
            return globals()

        def __getattr__(self, name):
            if name == "__all__" or not name.startswith("_"):
                vars(self)
            return _ModuleType.__getattribute__(self, name)

    _sys.modules[__name__].__class__ = _Package
