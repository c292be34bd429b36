"""What a name that a user asks about refers to, in a synthesis."""

from __future__ import annotations

import os

from dendropy_ancestral._base.errors import InputError, listed
from dendropy_ancestral._flat.arrays import ints
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._names.tree_index import TreeIndex
from dendropy_ancestral._pipeline.run import Run
from dendropy_ancestral._pipeline.source_nodes import node_ids
from dendropy_ancestral._taxonomy.lookup import near_spellings, taxa_named
from dendropy_ancestral._taxonomy.taxa import Taxa


def taxon_named(run: Run, name: str) -> str:
    """The result's spelling of a taxon that is given by label, name, synonym or id."""
    names = run.profile.names
    number = names.find(name)
    if number < 0 and (taxa := run.taxa) is not None:
        (node,) = taxa_named(taxa, [name], "the taxon")
        number = names.find(taxa.distinct_label(node)) if taxa.is_table else -1
        number = number if number >= 0 else names.find(taxa.label(node))
        if number < 0:
            raise InputError(
                f"the taxon {taxa.describe(node)} took no part: it lies outside the root, is "
                "pruned by a flag, or is used by no tree while only used taxa are kept"
            )
    if number >= 0:
        return names.spellings[number]
    labels = FlatTree(ints(len(names.spellings), -1), list(names.spellings))
    if (node := TreeIndex(labels, "exact").resolve(name).taxon) >= 0:
        return names.spellings[node]
    near = [repr(label) for label in near_spellings(Taxa(labels), [name])[0]]
    cure = f"; did you mean {' or '.join(near)}?" if near else ""
    raise InputError(f"no input has the taxon {name!r}{cure}")


def dropped_clades_named(run: Run, name: str) -> list[int] | None:
    """The dropped clades of ``SOURCE``, or the one of ``SOURCE:NODE``; None if it is neither."""
    findings, sources = run.findings, _inputs_by_name(run)
    source, _, node_id = (name, "", "") if name in sources else name.rpartition(":")
    if source not in sources or name in run.profile.names:
        return None
    position, *others = sources[source]
    if others:
        ids = [run.inputs[at].source_id for at in sources[source]]
        raise InputError(f"{source} names {len(ids):,} inputs; ask for one of {listed(ids)}")
    clades = [node for node in findings.dropped if findings.position(node) == position]
    if not node_id:
        return clades
    ids = node_ids(run, position)
    start, origin = run.profile.starts[position], findings.outcome.studies.origin
    by_id = {ids[origin[node] - start]: node for node in clades}
    if node_id not in ids:
        lost = f"; its dropped clades are {listed(list(by_id), 10)}" if by_id else ""
        raise InputError(f"{source} has no node {node_id!r}{lost}")
    return [by_id[node_id]] if node_id in by_id else []


def _inputs_by_name(run: Run) -> dict[str, list[int]]:
    """An input goes by its source, by its id, or by its file's name without the folder."""
    found: dict[str, list[int]] = {}
    for position, tree in enumerate(run.inputs):
        file = tree.source.partition(", tree ")[0]
        for name in {file, os.path.basename(file), os.path.basename(tree.source)}:
            found.setdefault(name, []).append(position)
    for position, tree in enumerate(run.inputs):
        found[tree.source] = found[tree.source_id] = [position]
    return found
