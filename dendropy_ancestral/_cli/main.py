"""The command's entry point: arguments in, exit status out."""

from __future__ import annotations

import os
import sys
from argparse import Namespace
from collections.abc import Sequence

from dendropy_ancestral._base.collector import collector_paused
from dendropy_ancestral._base.errors import AncestralError
from dendropy_ancestral._cli.commands import Command
from dendropy_ancestral._cli.inputs import named_inputs
from dendropy_ancestral._cli.options import COMMANDS, command_parser, main_parser
from dendropy_ancestral._cli.terminal import Terminal

BAD_INPUT = 2
INTERRUPTED = 130
BROKEN_PIPE = 141
#: Options that mean something only with one of some others.
_NEEDS = {
    "columns": ["taxonomy"],
    "root": ["taxonomy"],
    "used_only": ["taxonomy"],
    "incertae_sedis": ["taxonomy"],
    "name_changes": ["taxonomy", "names", "merge_samples", "tips"],
    "rootings": ["reroot", "outgroup", "roots"],
    "moved_ages": ["dates"],
    "burnin": ["dates", "place"],
    "tip_placements": ["tips"],
    "replicates": ["tips"],
    "age_unit": ["figure"],
    "unplaced": ["tips"],
}


def main(arguments: Sequence[str] | None = None) -> int:
    terminal = Terminal()
    try:
        words = sys.argv[1:] if arguments is None else list(arguments)
        options = _parse(words)
        with terminal.listening(options.verbose), collector_paused():
            return Command(options, words, terminal).status()
    except AncestralError as error:
        terminal.say(f"error: {error}")
    except MemoryError:
        terminal.say("error: out of memory; --root or --used-only make a taxonomy smaller")
    except KeyboardInterrupt:
        terminal.say("interrupted")
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # or Python fails again as it exits
        return BROKEN_PIPE
    return BAD_INPUT


def _parse(arguments: list[str]) -> Namespace:
    if not arguments or arguments[0] not in COMMANDS:
        parser = main_parser()
        parser.parse_args(arguments)
        parser.error("the command comes first")
    command = command_parser(arguments[0])
    options = command.parse_intermixed_args(arguments[1:])
    if not options.files and not options.list:
        if sys.stdin is None or sys.stdin.isatty():
            command.error("there are no trees: name tree files, or a --list of them")
        options.files = ["-"]
    given = {name for name, value in vars(options).items() if value != command.get_default(name)}
    for name, needs in _NEEDS.items():
        if name in given and given.isdisjoint(needs) and options.command not in needs:
            command.error(f"--{name.replace('_', '-')} needs a --{needs[0]}")
    if "replicates" in given and (clash := given & {"annotations", "counts"}):
        command.error(f"--{min(clash)} describes one tree, so it cannot go with --replicates")
    if options.command == "place" and len(options.files) > 1:
        command.error("give one file of backbone trees; --graft takes a clade of your own")
    if named_inputs(options).count("-") > 1:
        command.error("standard input (-) can be read only once")
    return options
