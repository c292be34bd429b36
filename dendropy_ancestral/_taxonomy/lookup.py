"""The taxa that a label may mean: by id, by accepted name, by synonym."""

import re
from collections.abc import Sequence
from itertools import compress, count

from dendropy_ancestral._base.errors import InputError, listed
from dendropy_ancestral._flat.names import name_key, ott_id_start
from dendropy_ancestral._names.match import IS, Match
from dendropy_ancestral._names.words import bare_name
from dendropy_ancestral._taxonomy.search import find_names, find_similar
from dendropy_ancestral._taxonomy.taxa import Aliases, Taxa

Hits = dict[str, list[int]]

_PREFIXED_ID = {
    "ott": r"(?i)(?:^|[ _])ott:?(\d+)$",
    "ncbi": r"(?i)(?:^|[ _:])(?:ncbi|ncbitaxon|txid|taxid)[ _:]?(\d+)$",
    "": r"(?i)(?:^|[ _])(?:gbif|col|id)[ _:]?((?-i:[0-9A-Z]+))$",
}
_DISTINCT_LABEL = r"(.+?)[ _]\((?:\w+[ _])*?(?:in[ _].+|at[ _]the[ _]top)\)"


class Lookup:
    """Finds many labels at once. Each stage deals with those that the earlier ones left."""

    def __init__(self, taxa: Taxa, labels: dict[str, str], keep_case: bool = False) -> None:
        self.taxa = taxa
        self.keep_case = keep_case
        #: For each key that names any taxon, even one that is not in use. `how` is "name" where
        #: the label is the taxon's name, but not its very label.
        self.matches: dict[str, Match] = {}
        self._pending = dict(labels)
        for stage in (self._by_prefixed_id, self._by_name, self._by_bare_id):
            if self._pending:
                stage()

    def unknown(self) -> dict[str, str]:
        """The labels, by key, that name no taxon at all and have none of the taxonomy's ids."""
        has_ids = ott_id_start(self.taxa.name(len(self.taxa.tree) - 1)) >= 0
        keys = (key for key in self._pending if key not in self.matches)
        return {key: self._pending[key] for key in keys if not (has_ids and ott_id_start(key) == 0)}

    def _by_prefixed_id(self) -> None:
        if not self.taxa.id_prefix:
            return
        pattern = re.compile(_PREFIXED_ID[self.taxa.id_prefix])
        keys = (key for key in self._pending if key[-1].isdigit())
        ids = {key: match[1] for key in keys if (match := pattern.search(key))}
        self._by_id(ids, "" if self.taxa.id_prefix == "ott" else "id")
        # An id is an identity: a name beside it must not lead to another taxon.
        for key in ids:
            self._pending.pop(key, "")

    def _by_name(self) -> None:
        """A name, whole or with no id or prefix; a synonym; or a homonym's label in a result."""
        taxa, case = self.taxa, self.keep_case
        self._take(find_names(taxa.tree.labels, set(self._pending), case, False), "")
        hits = self._find(taxa.tree.labels, self._pending)
        for key in [key for key in hits if ott_id_start(key) == 0]:
            hits[key] = [node for node in hits[key] if ott_id_start(taxa.name(node)) < 0]
        self._take(hits, "name")
        synonyms = self._find(taxa.synonyms.texts, self._pending)
        self._take(_followed(synonyms, taxa.synonyms), "synonym")
        closed = [(key, label) for key, label in self._pending.items() if label.endswith(")")]
        long = {key: re.fullmatch(_DISTINCT_LABEL, label) for key, label in closed}
        hits = self._find(taxa.tree.labels, {key: found[1] for key, found in long.items() if found})
        for key, nodes in hits.items():
            hits[key] = [at for at in nodes if name_key(taxa.distinct_label(at), case) == key]
        self._take(hits, "name")

    def _by_bare_id(self) -> None:
        if self.taxa.ids is None:
            # A tree spells its ids out, as in ncbi9606.
            for prefix in ("ncbi", "ott"):
                wanted = {prefix + key for key in self._pending if key.isdecimal()}
                hits = find_names(self.taxa.tree.labels, wanted, False, False)
                self._take({key[len(prefix) :]: nodes for key, nodes in hits.items()}, "id")
            return
        self._by_id({key: label.strip() for key, label in self._pending.items()}, "id")
        if not self.taxa.id_prefix:
            pattern, pending = re.compile(_PREFIXED_ID[""]), self._pending.items()
            self._by_id({key: m[1] for key, label in pending if (m := pattern.search(label))}, "id")

    def _by_id(self, ids: dict[str, str], how: str) -> None:
        self._take(current := _find_ids(self.taxa.ids or [], ids), how)
        ids = {key: text for key, text in ids.items() if key not in current}
        self._take(_followed(_find_ids(self.taxa.old_ids.texts, ids), self.taxa.old_ids), "old id")

    def _find(self, names: list[str] | list[str | None], parts: dict[str, str]) -> Hits:
        """Where a part of each label is among some names, both without ids and prefixes."""
        parts = {key: name_key(bare_name(it), self.keep_case) for key, it in parts.items() if names}
        hits = find_names(names, set(parts.values()) - {""}, self.keep_case, True)
        return {key: hits[text] for key, text in parts.items() if text in hits}

    def _take(self, hits: Hits, how: str) -> None:
        for key, nodes in hits.items():
            match = of_taxa_in_use(self.taxa, Match(nodes, IS, how))
            if nodes and match.is_found:
                self.matches[key] = match
                del self._pending[key]
            elif nodes:
                self.matches.setdefault(key, match)


def _find_ids(known: list[str], ids: dict[str, str]) -> Hits:
    """Where the id of each label is among the known ones."""
    wanted, found = set(ids.values()), Hits()
    for position in compress(count(), map(wanted.__contains__, known if wanted else ())):
        found.setdefault(known[position], []).append(position)
    return {key: found[text] for key, text in ids.items() if text in found}


def _followed(hits: Hits, aliases: Aliases) -> Hits:
    return {key: sorted({aliases.nodes[at] for at in found} - {-1}) for key, found in hits.items()}


def of_taxa_in_use(taxa: Taxa, match: Match) -> Match:
    """A match without the taxa that a flag or the root excludes, or why none is left."""
    if not taxa.excluded or (len(match.nodes) == 1 and not taxa.excluded[match.nodes[0]]):
        return match
    if nodes := taxa.in_use(match.nodes):
        return match._replace(nodes=nodes)
    if any(taxa.contains(taxa.root, node) for node in match.nodes):
        return Match(match.nodes, IS, "pruned", reason="a flag prunes it from the taxonomy")
    return Match(match.nodes, IS, "outside root", reason=f"outside the root {taxa.name(taxa.root)}")


def taxa_named(taxa: Taxa, labels: Sequence[str], role: str) -> list[int]:
    """The one taxon that each label names for a role, such as ``the root``. It may be excluded.

    Of a genus and its subgenus of the same name, that is the genus.
    """
    matches = Lookup(taxa, {key: label for label in labels if (key := name_key(label))}).matches
    found = []
    for label in labels:
        if name_key(label) not in matches:
            cure = how_to_respell(taxa, label)
            raise InputError(f"{role} {label!r} is not in the taxonomy {taxa.tree.source}; {cure}")
        nodes = taxa.topmost(narrowed_by_case(taxa, label, matches[name_key(label)].nodes))
        if len(nodes) > 1:
            raise InputError(
                f"{role} {label!r} names {len(nodes):,} taxa in {taxa.tree.source}: "
                f"{listed([taxa.describe(node) for node in nodes], 10)}; {how_to_tell(taxa, nodes)}"
            )
        found += nodes
    return found


def with_root(taxa: Taxa, root: str) -> Taxa:
    """One group of a taxonomy, given by its name, id or synonym."""
    (node,) = taxa_named(taxa, [root], "the root")
    if taxa.excluded and taxa.excluded[node]:
        cause = f"lies outside {taxa.name(taxa.root)}, the root that it already has"
        if taxa.contains(taxa.root, node):
            cause = "is pruned by its flags; choose another root, or take the flag off its row"
        raise InputError(f"{taxa.tree.source}: the root {taxa.describe(node)} {cause}")
    return taxa.changed(root=node)


def narrowed_by_case(taxa: Taxa, label: str, nodes: Sequence[int]) -> Sequence[int]:
    """Of several candidates, those with the label's own letter case, if there are any."""
    key = name_key(label, True)
    return [node for node in nodes if name_key(taxa.name(node), True) == key] or nodes


def near_spellings(taxa: Taxa, labels: Sequence[str]) -> list[list[str]]:
    """For each of a few labels, the one or two names that it may be a slip for."""
    keys = [name_key(bare_name(label)) for label in labels]
    # An id that is off by one digit is another taxon, not a slip.
    keys = ["" if re.fullmatch(r"[a-z]*\d+", key) else key for key in keys]
    similar = find_similar(taxa.tree.labels, keys) if keys else []
    nodes = (taxa.in_use([node for _, node in sorted(found)]) for found in similar)
    return [list(dict.fromkeys(map(taxa.label, found)))[:2] for found in nodes]


def how_to_respell(taxa: Taxa, label: str) -> str:
    (near,) = near_spellings(taxa, [label])
    return f"did you mean {' or '.join(map(repr, near))}?" if near else how_to_name(taxa)


def how_to_name(taxa: Taxa) -> str:
    """Advice that shows what the taxonomy's own names look like."""
    last = taxa.end[taxa.root] - 1
    examples = dict.fromkeys(taxa.label(node) for node in ((taxa.root + last + 1) // 2, last))
    shown = " and ".join(repr(label) for label in examples if label)
    return f"spell names as the taxonomy does, like {shown}"


def how_to_tell(taxa: Taxa, homonyms: Sequence[int]) -> str:
    node = homonyms[0]
    if not taxa.is_table:
        return f"use the whole label of the one you mean, such as {taxa.name(node)!r}"
    if taxa.ids and taxa.ids[node] and not taxa.id_prefix:
        return f"use the id of the one you mean, such as {taxa.ids[node]!r}"
    return f"spell out the one you mean, such as {taxa.distinct_label(node)!r}"
