"""Compile each module that has a .pxd file beside it. The metadata is in setup.cfg."""

import gc
import os
import sys
from pathlib import Path

from setuptools import Extension, setup

CHECKED = os.environ.get("DENDROPY_ANCESTRAL_BOUNDS_CHECKS") == "1"
#: Cython generates this module, to hold once the run-time code that each module would repeat.
SHARED = "dendropy_ancestral._base.cython_runtime"
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,  # annotations are for mypy; the C types are in the .pxd files
    "infer_types": True,
    "auto_pickle": False,
    "cdivision": True,
    "boundscheck": CHECKED,
    "initializedcheck": CHECKED,
    "wraparound": False,
    "show_performance_hints": False,
    # These make less C, which is most of what an installation waits for.
    "binding": False,
    "emit_code_comments": False,
    "optimize.unpack_method_calls": False,
}
#: The modules with the innermost loops. The others get -O1, which compiles in 0.6 of the time.
HOTTEST = {"arrays", "ancestors", "packed", "name_index", "newick_parser", "newick_writer"}
HOTTEST |= {"euler_tours", "connectivity", "solution", "cluster_graph", "merging", "parsimony"}
HOTTEST |= {"cells", "index"}


def flags(module: str) -> list[str]:
    level = "-O2" if module.rpartition(".")[2] in HOTTEST else "-O1"
    level = "-O3" if module.endswith("newick_parser") else level  # to inline its reads of a letter
    return [] if os.name == "nt" else [level, "-g0"]


def extensions() -> list[Extension]:
    """The largest come first, so that no core is left waiting at the end."""
    from Cython.Build import cythonize

    paths = [path.with_suffix(".py") for path in sorted(Path("dendropy_ancestral").rglob("*.pxd"))]
    sources = {SHARED: SHARED.replace(".", "/") + ".c"}
    for path in sorted(paths, key=os.path.getsize, reverse=True):
        sources[".".join(path.with_suffix("").parts)] = path.as_posix()
    compiled = cythonize(
        [Extension(name, [file], extra_compile_args=flags(name)) for name, file in sources.items()],
        build_dir="build/checked" if CHECKED else "build/cython",
        compiler_directives=DIRECTIVES,
        shared_utility_qualified_name=SHARED,
        nthreads=os.cpu_count() or 0,
    )
    for module in compiled:
        module.optional = True  # with no C compiler, the same source runs interpreted
    return compiled


if __name__ == "__main__":
    gc.set_threshold(100_000)  # Cython makes millions of objects, and little garbage
    # pip runs this file three times, and twice wants only the metadata.
    modules = [] if sys.argv[1:2] in (["egg_info"], ["dist_info"]) else extensions()
    setup(ext_modules=modules, options={"build_ext": {"parallel": os.cpu_count()}})
