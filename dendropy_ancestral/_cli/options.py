"""The command's arguments, grouped by the step that they steer."""

from __future__ import annotations

from argparse import ArgumentParser, RawDescriptionHelpFormatter
from collections.abc import Callable
from typing import NamedTuple, get_args

from dendropy_ancestral import __version__
from dendropy_ancestral._files.trees.writing import SCHEMAS
from dendropy_ancestral._flat.labels import MODES
from dendropy_ancestral._pipeline.settings import Match, NamePlacement, Unplaced, Which

PROGRAM = "dendropy-ancestral"


def _trees(command: ArgumentParser, name: str) -> None:
    add = command.add_argument_group("reading the trees").add_argument
    if name == "place":
        command.set_defaults(list=[])
        add("files", nargs="*", metavar="MEGATREE", help="a rooted tree, or a file of many")
        add(
            "--graft",
            action="append",
            default=[],
            metavar="FILE",
            help="your own dated clade, in place of the megatree's; it may be repeated",
        )
    else:
        add("files", nargs="*", metavar="FILE", help="tree files, or - for standard input")
        add(
            "--list",
            action="append",
            default=[],
            metavar="FILE",
            help="names tree files, one a line, relative to itself; they follow any FILE",
        )
    add(
        "--internal-labels",
        choices=MODES,
        default="auto",
        help="which internal labels are taxa (default: auto, all but supports and automatic ids)",
    )


def _names(command: ArgumentParser, name: str) -> None:
    add = command.add_argument_group("matching names").add_argument
    add("--taxonomy", metavar="PATH", help="a taxonomy: a tree, a table, a folder or an archive")
    add("--columns", metavar="SPEC", help="how to read its columns, as the summary spells it")
    add("--root", metavar="TAXON", help="keep only this group of the taxonomy")
    add(
        "--match",
        choices=get_args(Match),
        default="auto",
        help="whole names only; also names that a label spells out (default); or guesses too",
    )
    if name == "place":
        command.set_defaults(used_only=False)
    else:
        add("--used-only", action="store_true", help="keep only the taxa that the trees use")
        add("--merge-samples", action="store_true", help="keep one tip for each species")
        add("--name-changes", metavar="OUT.tsv", help="list the changed and unknown names")
    add(
        "--names", metavar="FILE", help="corrections: labels and their taxa, or edited name changes"
    )


def _roots(command: ArgumentParser, name: str) -> None:
    add = command.add_argument_group("rooting").add_argument
    if name == "reroot":
        add("--all", action="store_true", help="give the rooted trees new roots too")
    else:
        add("--reroot", choices=get_args(Which), help="root the trees that look unrooted, or all")
    add(
        "--outgroup",
        action="append",
        default=[],
        metavar="NAMES",
        help="root on these tips or higher taxa, with commas between; repeat for other choices",
    )
    add("--rootings", metavar="OUT.tsv", help="list what rooted each tree, and how surely")
    add("--roots", metavar="FILE", help="corrections: that list edited, or trees and outgroups")


def support(text: str) -> float:
    """argparse calls a bad value by this function's name."""
    return float(text.removesuffix("%"))


def _clades(command: ArgumentParser, name: str) -> None:
    add = command.add_argument_group("choosing clades").add_argument
    add(
        "--min-support",
        type=support,
        metavar="N",
        help="collapse weaker branches, as in 70 or 0.95",
    )
    if name == "supertree":
        add(
            "--placement",
            choices=get_args(NamePlacement),
            default="lowest",
            help="where an internal name goes if the inputs leave a choice (default: lowest)",
        )
    if name == "synthesize":
        add("--vote", action="store_true", help="let the trees vote; their order does not matter")
        add(
            "--incertae-sedis",
            metavar="FILE",
            help="taxa that may move into their siblings, one a line",
        )
        add(
            "--no-protect-uncontested",
            dest="protect_uncontested",
            action="store_false",
            help="follow rank alone, even against a taxon that no single tree contradicts",
        )


def _dates(command: ArgumentParser, name: str) -> None:
    add = command.add_argument_group("dating").add_argument
    add(
        "--dates",
        action="append",
        default=[],
        required=name == "date",
        metavar="FILE",
        help="chronograms, a list of their files, or a table of ages; it may be repeated",
    )
    add("--moved-ages", metavar="OUT.tsv", help="list the ages that were moved to restore order")
    _burnin(add)


def share(text: str) -> float:
    """argparse calls a bad value by this function's name."""
    return float(text[:-1]) / 100 if text.endswith("%") else float(text)


def _burnin(add: Callable[..., object]) -> None:
    add(
        "--burnin",
        type=share,
        default=0,
        metavar="SHARE",
        help="leave out this share of a posterior sample's first trees, as in 0.25",
    )


def _tips(command: ArgumentParser, name: str) -> None:
    add = command.add_argument_group("your species").add_argument
    add(
        "--tips",
        required=name == "place",
        metavar="LIST",
        help="a list or table of the species that are to be the tips",
    )
    add(
        "--unplaced",
        choices=get_args(Unplaced),
        default="drop",
        help="what becomes of a species with no known relatives (default: drop, with a warning)",
    )
    add("--replicates", type=int, metavar="N", help="draw N binary trees, not one with polytomies")
    add("--seed", type=int, metavar="S", help="the same seed draws the same trees")
    if name == "place":
        _burnin(add)
    add("--tip-placements", metavar="OUT.tsv", help="list what placed each of them")


def _reasons(command: ArgumentParser, name: str) -> None:
    add = command.add_argument_group("explaining").add_argument
    if name == "check":
        add("--json", action="store_true", help="write the verdict and conflict to standard output")
        return
    add("--report", metavar="OUT.html", help="write a report to explore in a browser")
    if name == "place":
        return
    add("--annotations", metavar="OUT.json", help="write what each input says of each node")
    add("--counts", action="store_true", help="put counts of support and conflict on the nodes")
    add(
        "--explain",
        action="append",
        default=[],
        metavar="NAME",
        help="show what overrules a broken taxon, an input's dropped clades, or INPUT:NODE",
    )


def _output(command: ArgumentParser, name: str) -> None:
    add = command.add_argument_group("writing the tree").add_argument
    add("-o", "--output", default="-", metavar="OUT", help="its file (default: standard output)")
    add("--format", choices=SCHEMAS, help="default: nexus for .nex, .nexus and .nxs, else newick")
    add(
        "--suppress-unifurcations",
        action="store_true",
        help="leave out nodes with one child, which many viewers refuse",
    )
    add("--plain", action="store_true", help="write no comments, for programs that refuse them")


def _paper(command: ArgumentParser, name: str) -> None:
    add = command.add_argument_group("for a paper").add_argument
    add("--figure", metavar="OUT", help="draw the tree as .pdf, .svg or .png (needs matplotlib)")
    add("--age-unit", metavar="TEXT", help="the unit on its axis (default: Ma, where that fits)")
    add("--methods", metavar="OUT.md", help="write a methods paragraph, with its references")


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


def _formatter(prog: str) -> RawDescriptionHelpFormatter:
    """As wide as the examples. To ask the terminal, every run would import `shutil`."""
    return RawDescriptionHelpFormatter(prog, width=80)


def main_parser() -> ArgumentParser:
    """For a call that names no command."""
    parser = ArgumentParser(
        prog=PROGRAM,
        description="Combine trees, from raw studies to a dated tree of your own species.",
        epilog="Exit status: 0 done or compatible, 1 incompatible, 2 bad input or usage.\n\n"
        + _example("synthesize"),
        formatter_class=_formatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"{PROGRAM} {__version__}")
    choices = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, command in COMMANDS.items():
        choices.add_parser(name, help=command.job)
    return parser


def command_parser(name: str) -> ArgumentParser:
    job, steps, _, usage = COMMANDS[name]
    parser = ArgumentParser(
        prog=f"{PROGRAM} {name}",
        usage=f"%(prog)s {usage} [options]",
        description=f"{job[0].upper()}{job[1:]}.",
        epilog=_example(name),
        formatter_class=_formatter,
        allow_abbrev=False,
    )
    parser.set_defaults(command=name)
    parser.add_argument("-v", "--verbose", action="store_true", help="give each warning's details")
    for add_options in steps:
        add_options(parser, name)
    return parser


def _example(name: str) -> str:
    return f"example:\n  {PROGRAM} {name} {COMMANDS[name].example}"
