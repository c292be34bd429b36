"""Every guess of a step, as a table."""

from __future__ import annotations

from dendropy_ancestral._files.records import records_table
from dendropy_ancestral._pipeline.run import Run


def guesses_table(run: Run, kind: str) -> str:
    """`kind` is the option that asks for it."""
    if kind == "name_changes":
        from dendropy_ancestral._taxonomy.changes import table_rows

        return records_table(*table_rows(run.name_changes, run.settings.match != "exact"))
    if kind == "rootings":
        from dendropy_ancestral._rooting.rootings import Rooting

        return records_table(Rooting._fields, run.rootings)
    if kind == "moved_ages":
        from dendropy_ancestral._dating.dated import MovedAge

        return records_table(MovedAge._fields, run.moved_ages)
    from dendropy_ancestral._tips.placements import Placement

    return records_table(Placement._fields, run.cut.placements if run.cut else ())
