"""Taxonomies, and reading them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from itertools import compress
from typing import TypeAlias

from dendropy_ancestral._adapters.arguments import check_path, name_of
from dendropy_ancestral._api.hints import AnyTree, Name, Path
from dendropy_ancestral._base.errors import InputError, counted
from dendropy_ancestral._base.reads import noting_reads
from dendropy_ancestral._files.checklists import taxonomy_file
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._taxonomy.fitting import fitted_to
from dendropy_ancestral._taxonomy.lookup import Lookup
from dendropy_ancestral._taxonomy.taxa import Taxa


class Taxonomy:
    """A taxonomy, for any function that takes one.

    `read_taxonomy` makes one. It never changes, so one serves any number of calls.
    ``len(taxonomy)`` counts its taxa at all ranks, and ``label in taxonomy`` says whether
    a name, synonym or id finds one. Each such test is a pass over all the names.
    """

    def __init__(self, taxa: Taxa, paths: Collection[str] = ()) -> None:
        self._taxa = taxa
        self._paths = paths  # no output may replace these files

    @property
    def columns(self) -> str:
        """One line on how a table's columns were read. It is blank for other formats."""
        return self._taxa.reading

    def __len__(self) -> int:
        taxa = fitted_to(self._taxa, ())
        labels = taxa.tree.labels
        return sum(map(bool, labels)) - sum(map(bool, compress(labels, taxa.excluded)))

    def __contains__(self, label: object) -> bool:
        try:
            name = name_of(label, "the label")
        except InputError:
            return False
        key = name_key(name)
        found = key and Lookup(fitted_to(self._taxa, [name], quietly=True), {key: name}).matches
        return bool(found and found[key].is_found)

    def __repr__(self) -> str:
        taxa = self._taxa
        group = f" in {taxa.name(taxa.root)}" if taxa.root else ""
        size = counted(len(self), "taxon", "taxa")
        return f"<Taxonomy of {size}{group}, from {taxa.tree.source} ({taxa.form})>"


AnyTaxonomy: TypeAlias = Taxonomy | Path | AnyTree | Iterable[AnyTree]


def read_taxonomy(
    path: Path,
    *,
    columns: str | Mapping[str, str] | None = None,
    root: Name | None = None,
    used_only: bool = False,
    prune_flags: Collection[str] = taxonomy_file.PRUNE_FLAGS,
    used_only_flags: Collection[str] = taxonomy_file.USED_ONLY_FLAGS,
) -> Taxonomy:
    """Read a taxonomy from a file, a folder or an archive.

    The format is told from the content: a tree, an Open Tree Taxonomy, an NCBI taxdump,
    GTDB or QIIME lineages, a table with a column for each rank, or Darwin Core.

    Parameters
    ----------
    path : str or path-like
        The file, folder or archive, compressed or not. ``"-"`` is standard input.
    columns : str or dict, optional
        How to read a table, where `Taxonomy.columns` shows a wrong guess: the same line
        corrected, or a dict from role to column.
    root : str, int or Taxon, optional
        The one group to keep, by name, synonym or id. Tips of the input trees that the
        taxonomy puts outside it are left out, with a warning.
    used_only : bool, default False
        Keep only the taxa that the input trees use, and their ancestors.
    prune_flags : collection of str, optional
        Open Tree Taxonomy flags that remove a taxon and its descendants. The default is
        the list that OpenTree's own synthesis uses.
    used_only_flags : collection of str, default ``("extinct", "extinct_inherited")``
        Open Tree Taxonomy flags that keep a taxon only where an input tree uses it.

    Returns
    -------
    Taxonomy
        What the functions take as their taxonomy.

    Raises
    ------
    InputError
        If the path holds no taxonomy, or a faulty one, or `root` is not one taxon of it.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     sheet = pathlib.Path(folder, "carnivores.csv")
    ...     _ = sheet.write_text(
    ...         "Family,Genus,Species\\n"
    ...         "Felidae,Panthera,leo\\n"
    ...         "Felidae,Felis,catus\\n"
    ...         "Canidae,Canis,lupus\\n"
    ...     )
    ...     cats = read_taxonomy(sheet, root="Felidae")
    >>> len(cats), "Panthera_leo" in cats, "Canis lupus" in cats
    (5, True, False)
    """
    check_path(path, "a taxonomy is read from")
    with noting_reads() as paths:
        taxa = taxonomy_file.load_taxa(
            path,
            columns=columns,
            root=None if root is None else name_of(root, "root"),
            used_only=used_only,
            prune_flags=prune_flags,
            used_only_flags=used_only_flags,
        )
    return Taxonomy(taxa, paths)
