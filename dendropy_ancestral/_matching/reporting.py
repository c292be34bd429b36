"""The rows and the warnings that say what became of the studies' labels."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence

from dendropy_ancestral._base.errors import InputError, counted, listed, warn
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.study import Study
from dendropy_ancestral._names.words import bare_name
from dendropy_ancestral._taxonomy import lookup
from dendropy_ancestral._taxonomy.changes import BY_USER, NameChange
from dendropy_ancestral._taxonomy.taxa import Taxa

_MOST_HINTS = 20
_LACKING = ("not found", "new member")
_RENAMED = ("synonym", "id", "old id", "homonym", "spelling")
_LISTED = "--name-changes lists them all, and --names (names=) overrules any."
#: For each sort of change, its warning, and the word between a label and its taxon.
_WARNINGS = {
    "renamed": ("{} matched the taxonomy under another name: {}", "is"),
    "sample": ("took {} for samples of their taxa: {}", "is of"),
    "guess": ("guessed the taxon of {}: {}; check with --name-changes", "may be"),
    "stray": ("left out {} that lay apart from the rest of the species: {}", "of"),
    "new member": ("the taxonomy lacks {}, each taken for a new member: {}", "of"),
    "ambiguous": ("the other tips do not settle {}: {}; choose with --names", "may be"),
    "not found": ("the taxonomy lacks {}, left where the trees put them: {}", ""),
    "pruned": ("a flag prunes {} from the taxonomy, left where the trees put them: {}", ""),
}
#: With these the result may not be the one that the user meant.
_CHOICES = ("guess", "stray", "ambiguous")
_LEFT_OUT_AS = {
    "not found": "unknown to the taxonomy",
    "ambiguous": "ambiguous",
    "pruned": "pruned by a flag",
    "outside root": "outside the root",
    "nested": "containing another tip's taxon",
    "duplicate": "repeating another tip's taxon",
}


def name_changes(studies: dict[int, Study], taxa: Taxa, names: dict[int, str]) -> list[NameChange]:
    """List every change, and warn of each sort once. `names` are the labels of the used taxa."""
    rows, left_out, advice = list[NameChange](), [], ""
    # For each change, the row and the species of its first few labels that are worth a warning.
    firsts: dict[str, dict[str, tuple[int, str]]] = defaultdict(dict)
    for position, study in studies.items():
        tree = study.tree
        for node, (nodes, kind, how, species, reason, others) in sorted(study.changes.items()):
            label, is_gone = tree.labels[node] or "", node in study.left_out
            if how in _LEFT_OUT_AS:
                shown = taxa.alternatives(nodes)
                others = shown if how == "ambiguous" else ()
            elif nodes and not (how == "corrected" and kind and species):
                shown = (names.get(nodes[0]) or taxa.label(nodes[0]) or species or label,)
            else:  # a tree may be all that knows a species
                shown = (species or study.renamed.get(node, label),)
            row = NameChange(position, tree.source, label, how, shown, is_gone, reason, others)
            if is_gone and how in _LEFT_OUT_AS and tree.is_tip(node):
                left_out.append(row)
            elif len(firsts[how]) < _MOST_HINTS and _is_noteworthy(study, node, row):
                firsts[how].setdefault(label, (len(rows), species or label))
            if how == "ambiguous" and not advice and len({taxa.name(at) for at in nodes[:2]}) == 1:
                advice = f"Choose a root, or {lookup.how_to_tell(taxa, nodes)}. "
            rows.append(row)
    _add_hints(rows, taxa, firsts["not found"] | firsts["new member"])
    examples = sorted(at for found in firsts.values() for at, _ in found.values())
    warn_of_changes(rows, [rows[at] for at in examples], advice)
    if left_out:
        _warn_of_left_out(left_out)
    return rows


def _is_noteworthy(study: Study, node: int, row: NameChange) -> bool:
    """An unknown clade is no news; nor is a new member where the taxonomy ends at its genus."""
    if row.change == "new member" and study.taxa.tree.is_tip(study.taxon_of[node]):
        return False
    is_unknown = row.change in ("not found", "pruned")
    return row.reason != BY_USER and (not is_unknown or study.tree.is_tip(node))


def _add_hints(rows: list[NameChange], taxa: Taxa, asked: dict[str, tuple[int, str]]) -> None:
    """Give the rows of some labels that the taxonomy lacks the names near their species'."""
    near = lookup.near_spellings(taxa, [species for _, species in asked.values()])
    hints = dict(zip(asked, map(tuple, near), strict=True))
    for at, row in enumerate(rows):
        if row.label in hints and row.change in _LACKING and row.reason != BY_USER:
            own = row.alternatives or hints[row.label]
            rows[at] = row._replace(taxa=row.taxa or own, alternatives=own)


def warn_of_changes(rows: list[NameChange], examples: list[NameChange], advice: str = "") -> None:
    """One warning for each sort of change that has examples. It counts as the summary does."""
    counts = Counter(row.change for row in rows)
    for sort, (message, verb) in _WARNINGS.items():
        changes = _RENAMED if sort == "renamed" else (sort,)
        noun = "tip" if sort in _LACKING else "label"
        if found := {_example(row, verb): None for row in examples if row.change in changes}:
            first, *others = list(found)[:5]
            more = f"Others: {', '.join(others)}. " if others else ""
            details = more + (advice if sort == "ambiguous" else "") + _LISTED
            labels = counted(sum(counts[change] for change in changes), noun)
            warn(message.format(labels, first), details, sort in _CHOICES)


def _example(row: NameChange, verb: str) -> str:
    taxa = listed(row.taxa, 2) if row.change == "ambiguous" else repr(bare_name("".join(row.taxa)))
    text = f"{row.label!r} {verb} {taxa}" if verb else repr(row.label)
    if row.alternatives and row.change in _LACKING:
        return f"{text} (did you mean {bare_name(row.alternatives[0])!r}?)"
    return f"{text} ({row.change})" if row.change in _RENAMED else text


def _warn_of_left_out(tips: Sequence[NameChange]) -> None:
    counts = Counter(tip.change for tip in tips)
    causes = [f"{counts[cause]:,} {text}" for cause, text in _LEFT_OUT_AS.items() if counts[cause]]
    trees = counted(len({tip.tree for tip in tips}), "tree")
    examples = listed([repr(tip.label) for tip in tips], 1)
    message = f"left out {counted(len(tips), 'tip')} of {trees} ({', '.join(causes)}): {examples}"
    warn(message, _LISTED, changes_result=True)


def check_shared(first: FlatTree, studies: Collection[Study], taxa: Taxa) -> None:
    """Refuse trees of which no label names a taxon in use."""
    if any(max(study.taxon_of, default=-1) >= 0 for study in studies):
        return
    causes = {match.how for study in studies for match in study.changes.values()}
    if "ambiguous" in causes:
        return
    tips = [label for node, label in enumerate(first.labels) if label and first.is_tip(node)]
    cure = f"check that it covers this group, and {lookup.how_to_name(taxa)}"
    if "outside root" in causes:
        cure = f"their taxa lie outside the root {taxa.name(taxa.root)}, so choose another"
    elif "pruned" in causes:
        cure = "its flags prune their taxa, so use a taxonomy that keeps them"
    raise InputError(
        f"the trees share no name with the taxonomy {taxa.tree.source}: they have "
        f"{listed([repr(tip) for tip in tips], 3)}; {cure}"
    )
