"""A damaged table of roots gives sound trees or the package's own error, never a crash.

DENDROPY_ANCESTRAL_FUZZ=100 tries 100 times as many files.
"""

import random
import re

import pytest

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.records import records_table
from dendropy_ancestral._rooting.rootings import Rooting
from tests.files.samples import FUZZ_SCALE, FUZZ_WARNINGS, damaged
from tests.support.unrooted import flat, rerooted, splits

pytestmark = FUZZ_WARNINGS

TREES = "((a,b),(c,d),((e,f),(g,(h,i))));(a,b,c,'d, 1');((a,b),c);[&U](a,b);"
TOKENS = [*"\t\t\n\n,,;\"' -.019aez²\xa0\ufeff#/\\(", "yes", "no", "NA", " and 2 more", "9" * 30]


def outcome(path):
    try:
        trees, _ = rerooted(TREES, table=path)
    except InputError as error:
        message = str(error)
    else:
        assert list(map(splits, trees)) == list(map(splits, flat(TREES)))
        return "read"
    assert "roots.tsv" in message
    return "refused"


@pytest.mark.parametrize("table", [None, "1\ta, b, c and 1 more\n2\td, 1\n3\ta\n4\tb\n"])
def test_damaged_table(table, tmp_path):
    text = table or records_table(Rooting._fields, rerooted(TREES)[1])
    rng, path, outcomes = random.Random(text), tmp_path / "roots.tsv", set()
    words = re.findall(r"\w+|.", text, re.DOTALL)
    for _ in range(150 * FUZZ_SCALE):
        path.write_text("".join(damaged(rng, rng.choice([text, words]), TOKENS)), encoding="utf-8")
        outcomes.add(outcome(path))
    assert outcomes == {"read", "refused"}
