"""The command's arguments, grouped by the step that they steer."""

from __future__ import annotations

from argparse import ArgumentParser, RawDescriptionHelpFormatter
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple, get_args

from dendropy_ancestral import __version__
from dendropy_ancestral._files.trees.writing import SCHEMAS
from dendropy_ancestral._flat.labels import MODES
from dendropy_ancestral._pipeline.settings import Match, NamePlacement, Unplaced, Which

PROGRAM = "dendropy-ancestral"


def _group(command: ArgumentParser, title: str) -> Callable[..., None]:
    """Adds options as a usage line spells them: ``--plain``, ``--seed S``, ``--list FILE...``."""
    group = command.add_argument_group(title)

    def add(usage: str, help: str, **more: Any) -> None:
        words = usage.split()
        if usage.endswith("..."):
            more.update(action="append", default=[])
        if len(words) > 1:
            more["metavar"] = words.pop().removesuffix("...")
        elif "choices" not in more:
            more.setdefault("action", "store_true")
        group.add_argument(*words, help=help, **more)

    return add


def _trees(command: ArgumentParser, name: str) -> None:
    add = _group(command, "reading the trees")
    if name == "place":
        command.set_defaults(list=[])
        add("files MEGATREE", "a rooted tree, or a file of many", nargs="*")
        add(
            "--graft FILE...",
            "your own dated clade, in place of the megatree's; it may be repeated",
        )
    else:
        add("files FILE", "tree files, or - for standard input", nargs="*")
        add(
            "--list FILE...",
            "names tree files, one a line, relative to itself; they follow any FILE",
        )
    add(
        "--internal-labels",
        "which internal labels are taxa (default: auto, all but supports and automatic ids)",
        choices=MODES,
        default="auto",
    )


def _names(command: ArgumentParser, name: str) -> None:
    add = _group(command, "matching names")
    add("--taxonomy PATH", "a taxonomy: a tree, a table, a folder or an archive")
    add("--columns SPEC", "how to read its columns, as the summary spells it")
    add("--root TAXON", "keep only this group of the taxonomy")
    add(
        "--match",
        "whole names only; also names that a label spells out (default); or guesses too",
        choices=get_args(Match),
        default="auto",
    )
    if name == "place":
        command.set_defaults(used_only=False)
    else:
        add("--used-only", "keep only the taxa that the trees use")
        add("--merge-samples", "keep one tip for each species")
        add("--name-changes OUT.tsv", "list the changed and unknown names")
    add("--names FILE", "corrections: labels and their taxa, or edited name changes")


def _roots(command: ArgumentParser, name: str) -> None:
    add = _group(command, "rooting")
    if name == "reroot":
        add("--all", "give the rooted trees new roots too")
    else:
        add("--reroot", "root the trees that look unrooted, or all", choices=get_args(Which))
    add(
        "--outgroup NAMES...",
        "root on these tips or higher taxa, with commas between; repeat for other choices",
    )
    add("--rootings OUT.tsv", "list what rooted each tree, and how surely")
    add("--roots FILE", "corrections: that list edited, or trees and outgroups")


def support(text: str) -> float:
    """argparse calls a bad value by this function's name."""
    return float(text.removesuffix("%"))


def _clades(command: ArgumentParser, name: str) -> None:
    add = _group(command, "choosing clades")
    add("--min-support N", "collapse weaker branches, as in 70 or 0.95", type=support)
    if name == "supertree":
        add(
            "--placement",
            "where an internal name goes if the inputs leave a choice (default: lowest)",
            choices=get_args(NamePlacement),
            default="lowest",
        )
    if name == "synthesize":
        add("--vote", "let the trees vote; their order does not matter")
        add("--incertae-sedis FILE", "taxa that may move into their siblings, one a line")
        add(
            "--no-protect-uncontested",
            "follow rank alone, even against a taxon that no single tree contradicts",
            dest="protect_uncontested",
            action="store_false",
        )


def _dates(command: ArgumentParser, name: str) -> None:
    add = _group(command, "dating")
    add(
        "--dates FILE...",
        "chronograms, a list of their files, or a table of ages; it may be repeated",
        required=name == "date",
    )
    add("--moved-ages OUT.tsv", "list the ages that were moved to restore order")
    _burnin(add)


def share(text: str) -> float:
    """argparse calls a bad value by this function's name."""
    return float(text[:-1]) / 100 if text.endswith("%") else float(text)


def _burnin(add: Callable[..., object]) -> None:
    add(
        "--burnin SHARE",
        "leave out this share of a posterior sample's first trees, as in 0.25",
        type=share,
        default=0,
    )


def _tips(command: ArgumentParser, name: str) -> None:
    add = _group(command, "your species")
    add(
        "--tips LIST",
        "a list or table of the species that are to be the tips",
        required=name == "place",
    )
    add(
        "--unplaced",
        "what becomes of a species with no known relatives (default: drop, with a warning)",
        choices=get_args(Unplaced),
        default="drop",
    )
    add("--replicates N", "draw N binary trees, not one with polytomies", type=int)
    add("--seed S", "the same seed draws the same trees", type=int)
    if name == "place":
        _burnin(add)
    add("--tip-placements OUT.tsv", "list what placed each of them")


def _reasons(command: ArgumentParser, name: str) -> None:
    add = _group(command, "explaining")
    if name == "check":
        add("--json", "write the verdict and conflict to standard output")
        return
    add("--report OUT.html", "write a report to explore in a browser")
    if name == "place":
        return
    add("--annotations OUT.json", "write what each input says of each node")
    add("--counts", "put counts of support and conflict on the nodes")
    add(
        "--explain NAME...",
        "show what overrules a broken taxon, an input's dropped clades, or INPUT:NODE",
    )


def _output(command: ArgumentParser, name: str) -> None:
    add = _group(command, "writing the tree")
    add("-o --output OUT", "its file (default: standard output)", default="-")
    add("--format", "default: nexus for .nex, .nexus and .nxs, else newick", choices=SCHEMAS)
    add("--suppress-unifurcations", "leave out nodes with one child, which many viewers refuse")
    add("--plain", "write no comments, for programs that refuse them")


def _paper(command: ArgumentParser, name: str) -> None:
    add = _group(command, "for a paper")
    add("--figure OUT", "draw the tree as .pdf, .svg or .png (needs matplotlib)")
    add("--age-unit TEXT", "the unit on its axis (default: Ma, where that fits)")
    add("--methods OUT.md", "write a methods paragraph, with its references")


class _Command(NamedTuple):
    job: str
    steps: tuple[Callable[[ArgumentParser, str], None], ...]
    example: str
    usage: str = "FILE..."


COMMANDS = {
    "synthesize": _Command(
        "write the best tree for inputs that may conflict, by rank or by vote",
        (_trees, _names, _roots, _clades, _dates, _tips, _reasons, _output, _paper),
        "studies/*.treefile --taxonomy checklist.xlsx \\\n"
        "      --reroot unrooted --min-support 70 --dates timetree.nex \\\n"
        "      --tips my_species.csv -o my_species.tre --report why.html",
    ),
    "place": _Command(
        "write dated trees of your species from a megatree, adding those that it lacks",
        (_trees, _tips, _names, _reasons, _output, _paper),
        "megatree.tre --tips my_species.csv \\\n      --replicates 100 --seed 1 -o my_trees.tre",
        "MEGATREE --tips LIST",
    ),
    "supertree": _Command(
        "write a tree that agrees with all the inputs",
        (_trees, _names, _roots, _clades, _dates, _tips, _output, _paper),
        "cats.tre dogs.tre --taxonomy mammals.csv -o all.tre",
    ),
    "check": _Command(
        "say whether one tree can agree with all the inputs, or who disagrees",
        (_trees, _names, _roots, _clades, _reasons),
        "genes/*.treefile --reroot unrooted --min-support 95",
    ),
    "reroot": _Command(
        "root each tree by an outgroup, a taxonomy or the other trees",
        (_trees, _names, _roots, _output),
        "genes.tre --outgroup Gallus,Anas --outgroup Xenopus",
    ),
    "date": _Command(
        "give a tree the ages of chronograms or of a table",
        (_trees, _names, _dates, _output, _paper),
        "cats.tre --dates timetree.nex --dates fossils.csv",
        "FILE... --dates FILE",
    ),
}
#: As wide as the examples. To ask the terminal, every run would import `shutil`.
_formatter = partial(RawDescriptionHelpFormatter, width=80)
_parser = partial(ArgumentParser, formatter_class=_formatter, allow_abbrev=False)


def main_parser() -> ArgumentParser:
    """For a call that names no command."""
    parser = _parser(
        prog=PROGRAM,
        description="Combine trees, from raw studies to a dated tree of your own species.",
        epilog="Exit status: 0 done or compatible, 1 incompatible, 2 bad input or usage.\n\n"
        + _example("synthesize"),
    )
    parser.add_argument("--version", action="version", version=f"{PROGRAM} {__version__}")
    choices = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, command in COMMANDS.items():
        choices.add_parser(name, help=command.job)
    return parser


def command_parser(name: str) -> ArgumentParser:
    job, steps, _, usage = COMMANDS[name]
    parser = _parser(
        prog=f"{PROGRAM} {name}",
        usage=f"%(prog)s {usage} [options]",
        description=f"{job[0].upper()}{job[1:]}.",
        epilog=_example(name),
    )
    parser.set_defaults(command=name)
    parser.add_argument("-v", "--verbose", action="store_true", help="give each warning's details")
    for add_options in steps:
        add_options(parser, name)
    return parser


def _example(name: str) -> str:
    return f"example:\n  {PROGRAM} {name} {COMMANDS[name].example}"
