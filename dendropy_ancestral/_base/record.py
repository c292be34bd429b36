"""A light stand-in for `dataclasses`, for the classes that every run of the command loads.

Importing that module and generating its methods took a tenth of the time of the bird synthesis.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, ClassVar

if TYPE_CHECKING:
    from typing_extensions import Self, dataclass_transform
else:

    def dataclass_transform():
        return lambda cls: cls


@dataclass_transform()
class Record:
    """Its annotated attributes are its arguments. Their defaults are shared, so never mutable."""

    _fields: ClassVar[tuple[str, ...]]

    def __init_subclass__(cls) -> None:
        cls._fields = tuple(cls.__annotations__)

    def __init__(self, *values: Any, **named: Any) -> None:
        vars(self).update(zip(self._fields, values, strict=False), **named)

    def changed(self, **named: Any) -> Self:
        """A copy with some other values."""
        return type(self)(**{k: v for k, v in vars(self).items() if k in self._fields} | named)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and all(
            getattr(self, name) == getattr(other, name) for name in self._fields
        )
