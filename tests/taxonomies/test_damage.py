"""A damaged taxonomy or study gives a sound result or the package's own error, never a crash.

It scales with DENDROPY_ANCESTRAL_FUZZ, as the same test of tree files does.
"""

import json
import random
import re

import pytest

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.name_lists import read_name_list
from dendropy_ancestral._files.tables.reading import read_table
from dendropy_ancestral._files.tree_lists import read_weighted_list
from dendropy_ancestral._files.trees.tree_file import parse_trees
from dendropy_ancestral._flat.profile import Profile
from dendropy_ancestral._matching.matcher import Matcher
from dendropy_ancestral._matching.rules import MatchRules
from tests.files.samples import FUZZ_SCALE, FUZZ_WARNINGS, check_preorder, damaged
from tests.taxonomies import samples
from tests.taxonomies.checklists import CHECKLISTS

pytestmark = FUZZ_WARNINGS

TOKENS = [
    *'\t\t\n\n,,;;||""\' #()._-01x×ë†\xa0\u200b\U0001f426',
    *("", "NA", "incertae sedis", "g__", "s__", "__", "ditto", "synonym", "form", "Genus"),
    *("Species", "clade", "name", "parent", "Taxon", "1.0", "99999999999", " L.", "A. b", "ott3"),
    *("###", ">", "_7", "tax=", "sep=", "(Aus)", "txn:1", "invalid", "S", "OTU1", "---"),
]
SHEET = (
    "Tip,Clade,Family,Genus,Species,Subspecies,Scientific name,Rank,Status,Accepted name,Synonyms\n"
    't1,A,"Sulidae (a, b)",Sula,sula,,Sula sula L.,species,,,Olim x; Olim y\n'
    "t2,A,incertae sedis,Morus,M. bassanus,minor,,subspecies,,,\n"
    "t3,A,Sulidae,Sula,bassana,,,,synonym,Morus alba,\nt4,B,,Morus,,,,,,,\n"
)
CHECKLIST = (
    "taxonID,parentNameUsageID,acceptedNameUsageID,scientificName,taxonRank,family,genus\n"
    "0,,,incertae sedis,,,\n1,,,Sula L.,genus,Sulidae,Sula\n2,1,,Sula sula,species,Sulidae,Sula\n"
    "3,0,,Morus,,,\n4,,2|3,Olim,,,\n5,,,Pica pica pica,subspecies,Corvidae,Pica\n"
)
SOURCES = {
    "Open Tree": samples.ott_files({"3": "hidden", "5": "extinct", "6": "unplaced"}),
    "NCBI": samples.ncbi_files(),
    "Darwin Core": {"a.csv": CHECKLIST},
    "parents": {"a.csv": "name,parent\nSula sula,Sula\nSula,Aves\nMorus,Aves\n"},
    "ranks": {"a.csv": SHEET},
    "eBird": {"a.csv": "CATEGORY;SCI_NAME;FAMILY\nspecies;Sula sula;S\nissf;Sula sula x;S\n"},
    "lineages": {"a.tsv": "ID\tTaxon\na\tk__B; g__Sula; s__sula\nb\tk__B;g__Morus(9);\nc\tNA\n"},
    "xlsx": samples.workbook_files([r.split(",") for r in CHECKLIST.splitlines()], merged="F3:F4"),
    "tree": {"a.tre": "((Sula_sula,Morus_ott3)'1.0:c__A; o__B',(Morus_ott8,x)88)d__C;"},
}


def outcome(folder, content, rng):
    try:
        root = rng.choice([None, None, "Sula", "2"])
        taxonomy = samples.read(folder, content, root=root, used_only=rng.random() < 0.3)
        check_preorder(taxonomy._taxa.tree)
        matched = samples.match("((Sula_sula,Morus),(Olim,t1,4));", taxonomy)
        check_preorder(matched.taxonomy)
        if taxonomy._taxa.is_table:
            labels = list(filter(None, matched.taxonomy.labels))
            assert len(set(labels)) == len(labels)
        Profile([*matched.trees, matched.taxonomy])
    except InputError:
        return "refused"
    return "read"


@pytest.mark.parametrize("kind", SOURCES)
def test_damaged_tables(kind, tmp_path):
    rng, outcomes = random.Random(kind), set()
    for _ in range(100 * FUZZ_SCALE):
        files = dict(SOURCES[kind])
        name = rng.choice(list(files))
        words = re.findall(r"\w+|.", files[name], re.DOTALL)
        files[name] = "".join(damaged(rng, rng.choice([files[name], words]), TOKENS))
        outcomes.add(outcome(tmp_path, samples.zipped(files), rng))
    assert outcomes == {"read", "refused"}


def test_damaged_downloads(tmp_path):
    rng, outcomes = random.Random(1), set()
    for text, *_ in list(CHECKLISTS.values()) * 6 * FUZZ_SCALE:
        words = re.findall(r"\w+|.", text, re.DOTALL)
        outcomes.add(outcome(tmp_path, "".join(damaged(rng, words, TOKENS)), rng))
    assert outcomes == {"read", "refused"}


LISTS = [
    '"","taxon","age"\n"1","Aus bus",12.0\n"2",\'=c,"3,5"\n',
    "My list\n\nname;weight;file\nAus bus # x;1;in.txt\n",
    "x\n1 Aus_bus\n2 in.txt\n",
]


def test_damaged_lists(tmp_path):
    rng, outcomes = random.Random(1), set()
    for text in LISTS * 50 * FUZZ_SCALE:
        words = re.findall(r"\w+|.", text, re.DOTALL)
        path = samples.save(tmp_path, "".join(damaged(rng, words, TOKENS)))
        for reader in (read_name_list, read_weighted_list):
            try:
                outcomes.add(bool(reader(path)))
                assert len({len(row.cells) for row in read_table(path).rows}) <= 1
            except InputError:
                outcomes.add("refused")
    assert outcomes >= {True, "refused"}


@pytest.mark.parametrize("pack", [samples.zipped, samples.tarred])
def test_damaged_archives(pack, tmp_path):
    rng, data = random.Random(1), pack(SOURCES["NCBI"])
    contents = (bytes(damaged(rng, data, range(256))) for _ in range(100 * FUZZ_SCALE))
    assert {outcome(tmp_path, content, rng) for content in contents} == {"read", "refused"}


def test_damaged_studies(tmp_path):
    taxonomy = samples.read(tmp_path, SOURCES["Open Tree"])
    text = json.dumps(samples.nexson("((a99:1,b5)x,(c9,d8,none)y,e10)top;"))
    words = re.findall(r'"[^"]*"|\w+|.', text)
    values = [at for at, word in enumerate(words) if word[0] == '"' or word.isalnum()]
    others = [*(words[at] for at in values), "null", "[]", "{}", "true", "-1", "1e999", '""']
    rng, outcomes = random.Random(1), set()
    for _ in range(500 * FUZZ_SCALE):
        changed = words.copy()
        for at in rng.sample(values, rng.randint(1, 2)):
            changed[at] = rng.choice(others)
        try:
            trees = (
                Matcher(taxonomy._taxa, MatchRules())
                .match(parse_trees("".join(changed), "in"))
                .trees
            )
        except InputError:
            outcomes.add("refused")
        else:
            outcomes.add("read")
            for tree in trees:
                check_preorder(tree)
    assert outcomes == {"read", "refused"}
