"""Taxonomies with ids: Open Tree's, NCBI's and Darwin Core."""

import gzip
import io
import lzma

import pytest

from dendropy_ancestral import read_taxonomy
from dendropy_ancestral._base.errors import AncestralWarning
from tests.files.samples import outline
from tests.taxonomies import samples
from tests.taxonomies.samples import OUTLINE, TAXA, joined, match, names, read, save, unplaced

FORMATS = [samples.ott_files, samples.ncbi_files, samples.darwin_files]
PACKINGS = {
    "folder": lambda files: files,
    "compressed files": lambda files: {
        name + ".gz": gzip.compress(text.encode()) for name, text in files.items()
    },
    "zip": lambda files: samples.zipped({**files, "__MACOSX/._nodes.dmp": "x", "readme.txt": ""}),
    "tar.gz": lambda files: gzip.compress(samples.tarred(files)),
    "tar.xz of a folder": lambda files: lzma.compress(
        samples.tarred({f"./v3.7/{name}": text for name, text in files.items()})
    ),
}


@pytest.mark.parametrize("packing", PACKINGS)
@pytest.mark.parametrize("files", FORMATS)
def test_taxa_synonyms_and_old_ids(files, packing, tmp_path):
    taxonomy = read(tmp_path, PACKINGS[packing](files()))
    assert names(taxonomy) == OUTLINE
    assert len(taxonomy) == len(TAXA)
    assert all(label in taxonomy for label in ("Aloë_vera", "corvus pica", 6, "99"))
    assert not any(label in taxonomy for label in ("magpie", '"Pica" Brisson', "97", "", None))


@pytest.mark.parametrize(
    ("files", "part"), [(samples.ott_files, "taxonomy.tsv"), (samples.ncbi_files, "names.dmp")]
)
def test_one_part_brings_the_files_beside_it(files, part, tmp_path):
    assert "Corvus pica" in read_taxonomy(save(tmp_path, files()) / part)


def test_standard_input(monkeypatch):
    data = gzip.compress(samples.tarred(samples.ncbi_files()))
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(data)))
    assert names(read_taxonomy("-")) == OUTLINE


def test_what_the_open_tree_specification_also_allows(tmp_path):
    files = {"taxonomy.tsv": joined(TAXA), "synonyms.tsv": "6\tCorvus pica\n", "forwards.tsv": ""}
    taxonomy = read(tmp_path, files)
    assert names(taxonomy) == OUTLINE
    assert "Corvus pica" in taxonomy


def test_children_may_come_before_their_parents(tmp_path):
    taxa = [TAXA[3], TAXA[2], TAXA[0], TAXA[1]]
    assert (
        names(read(tmp_path, samples.ncbi_files(taxa))) == "(((Morus bassanus)Morus)Aves)Eukaryota"
    )


def test_ids_of_every_shape_stay_apart(tmp_path):
    ids = ["7", "007", "7a", "0", "2147483655", "urn:lsid:x:7", "٧", str(7 + 2**20)]
    rows = [(own, parent, f"T{own}") for own, parent in zip(ids, ["", *ids], strict=False)]
    tree = read(tmp_path, joined([("id", "parent_id", "name"), *rows]))._taxa.tree
    assert tree.labels == [f"T{own}" for own in ids]
    assert list(tree.parent) == list(range(-1, len(ids) - 1))


def test_great_depth_over_many_pieces_of_text(tmp_path):
    depth = 30_000
    rows = [(str(n * 4096), str((n - 1) * 4096), f'"Taxon, {n}"') for n in range(depth, 0, -1)]
    tree = read(tmp_path, joined([("id", "parent", "name"), *rows], ","))._taxa.tree
    assert tree.labels == [f"Taxon, {n}" for n in range(1, depth + 1)]
    assert tree.place(0) == f"line {depth + 1}"


FLAGS = {"3": "hidden", "5": "extinct", "6": "incertae_sedis,sibling_higher", "12": "extinct"}


def test_flags(tmp_path):
    matched = match("(Pica_pica,Drosophila_hydei);", read(tmp_path, samples.ott_files(FLAGS)))
    kept = {int(label.rpartition("ott")[2]) for label in matched.taxonomy.labels}
    assert kept == set(range(1, 17)) - {3, 4, 5}
    assert unplaced(matched) == ["Pica pica_ott6"]


def test_both_lists_of_flags_are_settings(tmp_path):
    settings = {"prune_flags": ["extinct"], "used_only_flags": "incertae_sedis", "root": "Aves"}
    matched = match("ott4;", read(tmp_path, samples.ott_files(FLAGS), **settings))
    assert outline(matched.taxonomy) == "((Morus bassanus_ott4)Morus_ott3)Aves_ott2"


def test_an_extinct_root_keeps_its_extinct_taxa(tmp_path):
    flags = {"12": "extinct", "16": "extinct_inherited"}
    matched = match("ott14;", read(tmp_path, samples.ott_files(flags), root=12))
    assert len(matched.taxonomy) == 5


CHECKLISTS = {
    "GBIF": """\
taxonID|parentNameUsageID|acceptedNameUsageID|scientificName|canonicalName|taxonomicStatus
1|||"Felidae" Fischer, 1817|Felidae|accepted
2|1||Panthera leo (Linnaeus, 1758)|Panthera leo|doubtful
3|1|2|Felis leo Linnaeus, 1758|Felis leo|homotypic synonym
""",
    "Catalogue of Life": """\
dwc:taxonID|dwc:parentNameUsageID|dwc:acceptedNameUsageID|dwc:taxonomicStatus|\
dwc:scientificName|dwc:scientificNameAuthorship
4CGXP|623RM||provisionally accepted|Panthera (Leo) leo (L.)|(L.)
623RM|||accepted|Felidae|
X||4CGXP|ambiguous synonym|Felis leo de Blainville|de Blainville
Y|||bare name|Nomen nudum|
""",
    "ColDP": """\
col:ID|col:parentID|col:status|col:scientificName
A||accepted|Felidae
B|A|accepted|Panthera leo
C|B|synonym|Felis leo
""",
    "saved by R": """\
""|"taxonID"|"parentNameUsageID"|"acceptedNameUsageID"|"scientificName"|"canonicalName"
"1"|1|NA|NA|"Felidae"|NA
"2"|2|1|NA|"Panthera leo L."|"Panthera leo"
"3"|3|NA|2|"Felis leo"|NA
""",
    "saved by pandas": "id|parent_id|accepted_id|name\n1||1.0|Felidae\n2|1.0|2.0|Panthera leo\n"
    "3||2.0|Felis leo\n",
    "linked by names": "taxonID|scientificName|parentNameUsage|acceptedNameUsage\n"
    "1|Felidae||Felidae\n2|Panthera leo L.|Felidae|\n3|Felis leo||Panthera leo L.\n",
    "no ids": "child|parent|accepted name\nPanthera leo|Felidae|\nFelis leo||Panthera leo\n",
    "a synonym as a parent": "taxonID|parentNameUsageID|acceptedNameUsageID|scientificName\n"
    "1|||Felidae\n2|4||Panthera leo\n3||2|Felis leo\n4||1|Pantheridae\n",
}


@pytest.mark.parametrize("kind", CHECKLISTS)
def test_checklists(kind, tmp_path):
    taxonomy = read(tmp_path, CHECKLISTS[kind].replace("|", "\t"))
    assert names(taxonomy) == "(Panthera leo)Felidae"
    assert "Felis leo" in taxonomy


def test_rank_columns_place_the_taxa_that_have_no_parent(tmp_path):
    text = """\
taxonid|family|genus|scientificname|taxonrank|parentnameusageid
1|Rosaceae|Rosa|Rosa L.|Genus|
2|Rosaceae|Rosa|Rosa canina L.|Species|1
3|Rosaceae|Rosa|Rosa canina L. var. dumalis Baker|Variety|2
4|Rosaceae|Malus|Malus Mill.|Genus|
5|Rosaceae|Malus|Malus L.|Genus|
"""
    rosa = "((Rosa canina var. dumalis)Rosa canina)Rosa"
    assert names(read(tmp_path, text)) == f"({rosa},Malus,Malus)Rosaceae"


def test_several_roots_and_the_placeholder_kingdom(tmp_path):
    text = "taxonID,parentNameUsageID,scientificName\n0,,incertae sedis\n1,,Fungi\n2,0,Aenigma\n"
    matched = match("(Fungi,Aenigma);", read(tmp_path, text))
    assert outline(matched.taxonomy) == "(Fungi,Aenigma)"
    assert unplaced(matched) == ["Aenigma"]


def test_a_pro_parte_synonym_has_several_candidates(tmp_path):
    rows = [*samples.darwin_rows(), ("P", "", "5|11", "Vetus nomen", "")]
    with pytest.warns(AncestralWarning, match="'Vetus nomen' is 'Ficus carica'"):
        match("(Vetus_nomen,Morus_alba);", read(tmp_path, joined(rows)))


META = """<archive xmlns="http://rs.tdwg.org/dwc/text/">
<core rowType="http://rs.tdwg.org/dwc/terms/Taxon" fieldsTerminatedBy="\\t" fieldsEnclosedBy=""
 ignoreHeaderLines="{}"><files><location>data/core.txt</location></files><id index="0"/>
<field index="1" term="http://rs.tdwg.org/dwc/terms/parentNameUsageID"/>
<field index="2" term="http://rs.tdwg.org/dwc/terms/scientificName"/></core></archive>"""


@pytest.mark.parametrize("header_lines", [0, 2])
def test_an_archive_is_read_by_its_meta_xml(header_lines, tmp_path):
    table = "any\ttext\n" * header_lines + joined(TAXA)
    archive = samples.zipped({"meta.xml": META.format(header_lines), "data/core.txt": table})
    assert names(read(tmp_path, archive)) == OUTLINE


def test_environmental_taxa_that_are_kept_are_incertae_sedis(tmp_path):
    taxonomy = read(tmp_path, samples.ott_files({"6": "environmental"}), prune_flags=())
    assert unplaced(match("Pica_pica;", taxonomy)) == ["Pica pica_ott6"]


@pytest.mark.parametrize("kind", ["equivalent name", "anamorph", "genbank anamorph", "teleomorph"])
def test_the_other_names_of_a_taxdump(kind, tmp_path):
    files = samples.ncbi_files()
    files["names.dmp"] += f"6\t|\tOlim nomen\t|\t\t|\t{kind}\t|\n"
    assert "Olim nomen" in read(tmp_path, files)
