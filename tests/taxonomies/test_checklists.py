"""The tables that people download, and the line that says how each was read."""

import copy
import pickle

import pytest

from dendropy_ancestral import read_taxonomy
from dendropy_ancestral._taxonomy.fitting import fitted_to
from tests.files.samples import outline
from tests.taxonomies.checklists import CHECKLISTS
from tests.taxonomies.samples import match, read, save


@pytest.mark.filterwarnings("ignore:.*synonym")
@pytest.mark.parametrize("name", CHECKLISTS)
def test_checklists(name, tmp_path):
    text, labels, expected = CHECKLISTS[name]
    taxonomy = read(tmp_path, text)
    matched = match(f"({labels.replace(' ', ',')});", taxonomy, match="exact")
    assert outline(matched.taxonomy) == expected
    assert {change.change for change in matched.name_changes} <= {"synonym"}


@pytest.mark.parametrize("name", CHECKLISTS)
def test_the_reading_is_taken_back_and_survives_a_pickle(name, tmp_path):
    text, labels, _ = CHECKLISTS[name]
    path = save(tmp_path, text)
    first = fitted_to(read_taxonomy(path)._taxa, labels.split())
    again = read_taxonomy(path, columns=first.reading)._taxa
    again = fitted_to(pickle.loads(pickle.dumps(copy.deepcopy(again))), labels.split())
    assert (outline(again.tree), again.reading) == (outline(first.tree), first.reading)
