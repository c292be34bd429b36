"""The earlier names of the table reader, until their last users have moved."""

from dendropy_ancestral._files.tables.reading import parse_table as parse_sheet
from dendropy_ancestral._files.tables.reading import read_table as read_sheet
from dendropy_ancestral._files.tables.table import Row as SheetRow
from dendropy_ancestral._files.tables.table import Table as Sheet

__all__ = ["Sheet", "SheetRow", "parse_sheet", "read_sheet"]
