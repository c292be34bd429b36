"""A damaged source of dates gives a sound dated tree or the package's own error, never a crash.

DENDROPY_ANCESTRAL_FUZZ=100 tries 100 times as many files.
"""

import random
import re

import pytest

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._dating.dating import date
from dendropy_ancestral._files.date_sources import load_dates
from dendropy_ancestral._files.trees.tree_file import parse_trees
from tests.files.samples import FUZZ_SCALE, FUZZ_WARNINGS, damaged

pytestmark = FUZZ_WARNINGS

(TREE,) = parse_trees("(((a:1,b:2)X:1,c:2):2,d:5);", "tree")
SAMPLES = [
    "taxon1,taxon2,min,max,type\nX,,5,,stem\na,b,1,4,crown\nroot,,8,12,\n",
    "X 5\nroot 12.5\n",
    "node\tclade\tsource_age\tage\tfitted_age\ttree\n1\tb + c\t4\t6\t5\t1\n",
    "treefile = t.tre\nmrca = A a b\nmin = A 3\nmax = A 5\nmrca = B a d\nmax = B 20\n",
    "a,b -5\na,d -20:-12\nc -1\n",
    "4\na 2020-03-01\nb b(2018,2019.5)\nc l(2011-02)\nmrca(a,d) u(1990)\n",
    '((a[&date="2020"]:5,b[&date="2017-01-02"]:2)[&date=2015]:5,d[&date=2020]:10)[&date=2010];',
    "[&R] [&clockrate=2e-03] ((a:0.01,b:0.01):0.01,d:0.02);",
]
TOKENS = [
    *"(),:=-.#\n\t 019²",
    "NA",
    "inf",
    "nan",
    "1e999",
    "1e-320",
    "0",
    "stem",
    "root",
    "mrca",
    "a",
]


@pytest.mark.parametrize("text", SAMPLES)
def test_damaged_text(tmp_path, text):
    rng, outcomes = random.Random(text), set()
    words = re.findall(r"\w+|.", text, re.DOTALL)
    for _ in range(60 * FUZZ_SCALE):
        (tmp_path / "d").write_text("".join(damaged(rng, words, TOKENS)), "utf-8")
        try:
            tree = date(TREE, load_dates(tmp_path / "d")).tree
        except InputError:
            outcomes.add("refused")
        else:
            assert all(0 <= length < 1e40 for length in tree.lengths[1:])
            outcomes.add("read")
    assert outcomes == {"read", "refused"}
