"""Columns are told from their cells and from the trees, and the user has the last word."""

import gzip

import pytest
from hypothesis import given
from hypothesis import strategies as st

import dendropy_ancestral as ancestral
from dendropy_ancestral import AncestralWarning, InputError
from dendropy_ancestral._base.reads import noting_reads
from dendropy_ancestral._cli.main import main
from dendropy_ancestral._files.checklists.index import names_no_taxon
from dendropy_ancestral._files.checklists.taxonomy_file import holds_taxonomy, load_taxa
from dendropy_ancestral._files.vocabulary import BLANKS, is_placeholder
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._taxonomy.fitting import fitted_to
from tests.files.samples import examples, outline
from tests.taxonomies import samples
from tests.taxonomies.checklists import CHECKLISTS
from tests.taxonomies.samples import match, names, read, save, workbook_files, zipped

MICE = """\
ID,Voucher,Common name,Family,Genus,Species
1,V1,House mouse,Muridae,Mus,musculus
2,V2,House mouse,Muridae,Mus,musculus
3,V3,Algerian mouse,Muridae,Mus,spretus
4,NA,Black rat,Muridae,Rattus,rattus
"""
RAT = "(Rattus rattus)Rattus"


@pytest.mark.parametrize(
    ("labels", "expected", "tips"),
    [
        ("V1 V3", f"(((V1,V2)Mus musculus,(V3)Mus spretus)Mus,{RAT})Muridae", "Voucher"),
        ("1 3", "(((1,2)Mus musculus,(3)Mus spretus)Mus,((4)Rattus rattus)Rattus)Muridae", "ID"),
        ("Mus_musculus Mus_spretus", f"((Mus musculus,Mus spretus)Mus,{RAT})Muridae", None),
        ("Mus_musculus_AB1 Sorex", f"((Mus musculus,Mus spretus)Mus,{RAT})Muridae", None),
        ("V1 V2 Mus_spretus", f"(((V1,V2)Mus musculus,Mus spretus)Mus,{RAT})Muridae", "Voucher"),
        (
            "V1 Mus_spretus Rattus_rattus",
            f"(((V1)Mus musculus,Mus spretus)Mus,{RAT})Muridae",
            "Voucher",
        ),
    ],
)
def test_the_tips_are_what_the_trees_use(labels, expected, tips, tmp_path):
    taxa = load_taxa(save(tmp_path, MICE))
    before = outline(taxa.tree), taxa.reading
    fitted = fitted_to(taxa, labels.split())
    assert outline(fitted.tree) == expected
    assert (f"tips={tips}" if tips else "left out: ID, Voucher") in fitted.reading
    assert (outline(taxa.tree), taxa.reading) == before


def test_the_root_and_the_synonyms_outlast_the_fitting(tmp_path):
    text = "Tip,Family,Species,Synonyms\na,F,Aus bus,\nb,Gidae,Cus dus,Cus eus\nc,NA,,\n"
    taxonomy = read(tmp_path, text, root="Gidae")
    assert [x in taxonomy for x in ("a", "b", "c", "Cus eus")] == [False, True, False, True]
    assert fitted_to(taxonomy._taxa, ["b"]).tree.place(8) == "line 3"


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        (
            "Lot,Order,Genus\nGlires,Rodentia,Mus\nGlires,Lagomorpha,Lepus\nFerae,Carnivora,Felis",
            "clade=Lot, order=Order, genus=Genus",
        ),
        (
            "Lot,Order,Genus\nGlires,Rodentia,Mus\nFerae,Rodentia,Mus\nFerae,Carnivora,Felis",
            "order=Order, genus=Genus; left out: Lot",
        ),
        (
            "Group,Order,Genus\nrosids,Rosales,Rosa\nrosids,Fagales,Fagus\nasterids,Apiales,Apium",
            "clade=Group, order=Order, genus=Genus",
        ),
        (
            "Range,Order,Genus\nAsia,Rodentia,Mus\nAsia,Lagomorpha,Lepus\nAfrica,Carnivora,Felis",
            "order=Order, genus=Genus; left out: Range",
        ),
        (
            "Class,Family,Genus\nsmall,Muridae,Mus\nlarge,Muridae,Rattus",
            "family=Family, genus=Genus; left out: Class",
        ),
        (
            "Family,Section,Species\nPoaceae,Annuae,Poa annua\nPoaceae,Alpinae,Poa alpina",
            "family=Family, section=Section, species=Species",
        ),
    ],
)
def test_a_rank_is_a_column_that_nests(text, reading, tmp_path):
    assert read(tmp_path, text + "\n").columns == reading


def test_a_section_lies_within_the_genus_of_its_binomials(tmp_path):
    text = "Family,Section,Species\nPoaceae,Annuae,Poa annua\nPoaceae,Alpinae,Poa alpina\n"
    assert names(read(tmp_path, text)) == "(((Poa annua)Annuae,(Poa alpina)Alpinae)Poa)Poaceae"


def test_a_column_must_nest_beyond_the_first_rows(tmp_path):
    rows = "Glires,Rodentia,Mus\nGlires,Lagomorpha,Lepus\nFerae,Carnivora,Felis\n" * 40
    text = f"Lot,Order,Genus\n{rows}Ferae,Rodentia,Mus\n"
    assert read(tmp_path, text).columns.endswith("left out: Lot")


def test_a_blank_rank_does_not_split_a_genus(tmp_path):
    text = "Family,Species\n,Acer rubrum\nSapindaceae,Acer negundo\nSapindaceae,Acer rubrum\n"
    with pytest.warns(AncestralWarning, match="line 2: a rank is blank above 'Acer'"):
        assert names(read(tmp_path, text)) == "((Acer negundo,Acer rubrum)Acer)Sapindaceae"


ODD = "Box,Kind,Who\nx,cats,Felis catus\ny,cats,Lynx lynx\n"
CATS = "((Felis catus)Felis,(Lynx lynx)Lynx)cats"


@pytest.mark.parametrize(
    ("text", "columns", "expected"),
    [
        (ODD, "family=Kind, name=Who", CATS),
        (ODD, "Columns: Family = kind; name=#3; left out: Box and 3 more", CATS),
        (ODD, {"clade": ["Kind"], "name": 3}, CATS),
        (ODD, "family=Kind, tips=Box, name=", "(x,y)cats"),
        (ODD.partition("\n")[2], "family=2, name=3, header=none", CATS),
        ("Order,Family,Genus\nO,F,G\n", "left out: Family", "(G)O"),
        ("Order,Family,Genus\nO,F,G\n", {"family": None}, "(G)O"),
        ("Order,Family,Genus\nO,F,G\n", "order=Family, family=Order", "((G)O)F"),
        ("A,B,C\nx,y,z\n", "clade=C, clade=A, genus=B", "((y)x)z"),
        ("Order,Family,Genus\nO,F,G\n,,H\n,E,I\n", "blanks=above", "((G,H)F,(I)E)O"),
        ("Family,Genus\nF,G\nFamily,Species\nH,Aus bus\n", "header=3", "((Aus bus)Aus)H"),
        ("Family,Genus,Family\nF,G,H\n", "family=#3", "(G)H"),
    ],
)
def test_the_user_overrules(text, columns, expected, tmp_path):
    assert names(read(tmp_path, text, columns=columns)) == expected


@pytest.mark.parametrize(
    ("content", "columns", "message"),
    [
        (ODD, "family=Sort", "no column 'Sort'.* its columns are Box, Kind, Who"),
        (ODD, "family=#4", "no column '#4'"),
        (ODD, "famly=Kind", "'famly' is no role"),
        (ODD, "Kind", "'Kind' is not one role=column"),
        (ODD, "family=Kind name=Who", "Put commas between"),
        (ODD, "family=Kind, family=Box", "the role family twice"),
        (ODD, "family=Kind, order=Kind", "two roles"),
        (ODD, "blanks=below", "must be above or none"),
        (ODD, "header=9", "line 9"),
        (ODD, "parent=Kind, name=", "must give name="),
        (ODD, 7, "a text or a mapping"),
        ("((A,B)C,D);", "family=1", "no columns to choose"),
        (samples.ncbi_files(), "family=1", "no columns to choose"),
    ],
)
def test_faulty_columns(content, columns, message, tmp_path):
    with pytest.raises(InputError, match=message):
        read(tmp_path, content, columns=columns)


def test_the_command_takes_its_own_line_back(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    save(tmp_path, MICE)
    (tmp_path / "in.tre").write_text("(V1,V3);")
    words = ["synthesize", "in.tre", "--taxonomy", "in.txt"]
    assert main(words) == 0
    first = capsys.readouterr()
    (line,) = [line for line in first.err.splitlines() if "Columns:" in line]
    assert main([*words, "--columns", line]) == 0
    assert capsys.readouterr().out == first.out
    assert "(V1,V2)" in first.out


PLACEHOLDERS = [
    *(
        "NO_FAMILY_SPECIFIED",
        "Fungi_phy_Incertae_sedis",
        "g__",
        "D_5__uncultured",
        "Unknown Family",
    ),
    *("Mus sp.", "Mus NA", "0", "Not assigned", "Ambiguous_taxa", "Multi-affiliation", "inc. sed."),
    *("gut metagenome", "(unranked)", "Apidae indet.", "No blast hit", "??", *sorted(BLANKS)),
]
TAXA = ["Notomys", "Nannomys", "g__Bacillus_X", "Mus sp. 1", "Clade 0", "Naja", "Ёж", "Ia io"]


def test_placeholders():
    assert [name for name in PLACEHOLDERS + TAXA if is_placeholder(name)] == PLACEHOLDERS


@examples(300)
@given(st.lists(st.sampled_from([*PLACEHOLDERS, *TAXA, *" _.-"]), max_size=3).map("".join))
def test_the_quick_look_for_placeholders_misses_none(name):
    assert names_no_taxon(name, name_key(name)) == is_placeholder(name)


def test_a_species_without_an_epithet_is_a_tip_but_no_clade(tmp_path):
    assert names(read(tmp_path, "Genus,Species\nMus,sp.\nMus,bufo\n")) == "(Mus sp.,Mus bufo)Mus"
    text = "Box,Genus,Species\na,Mus,sp.\nb,Mus,sp.\n"
    assert outline(match("a;", read(tmp_path, text)).taxonomy) == "(a,b)Mus"


def test_the_containers_of_a_taxdump_are_no_clades(tmp_path):
    taxa = [("1", "", "Mus", "genus"), ("2", "1", "unclassified Mus", "no rank")]
    taxa += [("3", "2", "Mus sp. A", "species"), ("4", "2", "Mus sp. B", "species")]
    assert names(read(tmp_path, samples.ncbi_files(taxa))) == "(Mus sp. A,Mus sp. B)Mus"


@pytest.mark.parametrize("links", ["parentNameUsageID", "remarks"])
def test_a_misapplied_name_leads_nowhere(links, tmp_path):
    text = f"taxonID,{links},acceptedNameUsageID,scientificName,taxonomicStatus,family\n"
    text += "1,,,Lynx lynx,accepted,Felidae\n2,,1,Caracal caracal,misapplied,Felidae\n"
    with pytest.warns(AncestralWarning) as caught:
        matched = match("(Caracal_caracal,Lynx);", read(tmp_path, text))
    assert "'Caracal caracal' (misapplied)" in str(caught[0].message)
    assert matched.trees[0].labels == [None, "Caracal caracal", "Lynx"]


def archive(core, fields, table):
    terms = "".join(
        f'<field {rest} term="http://rs.tdwg.org/dwc/terms/{x}"/>' for x, rest in fields
    )
    files = "<files><location>t.csv</location></files>"
    meta = f"<archive><core {core}>{files}{terms}</core></archive>"
    return {"meta.xml": meta, "t.csv": table}


def test_the_defaults_and_the_encoding_of_an_archive(tmp_path):
    fields = [("scientificName", 'index="0"'), ("family", 'index="1" default="Poaceae"')]
    fields.append(("order", 'default="Poales"'))
    table = '"Poa łąkowa",,extra\r\nCarex nigra,Cyperaceae,extra\r\n'.encode("iso-8859-2")
    taxonomy = read(tmp_path, archive('encoding="ISO-8859-2"', fields, table))
    assert names(taxonomy) == "(((Poa łąkowa)Poa)Poaceae,((Carex nigra)Carex)Cyperaceae)Poales"


def test_a_data_package_with_its_names_apart(tmp_path):
    files = {
        "Name.csv": "ID,scientificName,rank\na,Lynx,genus\nb,Lynx lynx,species\nc,Felis lynx,\n",
        "Taxon.csv": "col:ID,col:parentID,col:nameID\n1,,a\n\n2,1,b\n",
        "Synonym.csv": "taxonID,nameID\n2,c\n",
    }
    taxonomy = read(tmp_path, zipped(files))
    assert names(taxonomy) == "(Lynx lynx)Lynx"
    assert "Felis lynx" in taxonomy
    assert taxonomy._taxa.tree.place(1) == "line 4"


def test_every_file_that_is_read_is_noted(tmp_path):
    folder = save(tmp_path, samples.ott_files() | {"readme.txt": ""})
    with noting_reads() as paths:
        load_taxa(folder)
    assert set(paths) == {str(folder / name) for name in samples.ott_files()}


def test_an_opendocument_sheet(tmp_path):
    def row(*cells):
        text = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
        return f"<table:table-row>{''.join(map(text.format, cells))}</table:table-row>"

    table = f'<table:table table:name="A">{row("Family", "Genus")}{row("F", "G")}</table:table>'
    files = {"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}
    files |= {"META-INF/manifest.xml": "<a/>", "meta.xml": "<a/>", "content.xml": f"<a>{table}</a>"}
    assert names(read(tmp_path, zipped(files))) == "(G)F"


HELD = {name: text for name, (text, *_) in CHECKLISTS.items()} | {
    "cp1252": "Family,Genus\nF,Aloë\n".encode("cp1252"),
    "gzip": gzip.compress(MICE.encode()),
    "xlsx": zipped(workbook_files([["Family", "Genus"]])),
    "tar.gz": gzip.compress(samples.tarred(samples.ncbi_files())),
    "zip": zipped(samples.ott_files()),
}
NOT_HELD = [
    *("", "old", "Notes\n  buy milk\n  see Felis catus; then go\n", "a,b\n1,2\n", b"\xff\0\1"),
    *("first run; it failed\nsecond run; it worked\n", "Done: 5 trees; 2 kept.\n", "a/b/c.tre\n"),
    *("<!doctype html>\n<p>Family,Genus</p>", '{"family": "genus", "name": "parent"}'),
    zipped({"photo.png": ""}),
]


def test_what_holds_a_taxonomy(tmp_path):
    assert [name for name in HELD if not holds_taxonomy(save(tmp_path, HELD[name]))] == []
    assert [text for text in NOT_HELD if holds_taxonomy(save(tmp_path, text))] == []
    assert not holds_taxonomy(tmp_path)
    assert not holds_taxonomy(tmp_path / "absent")


def test_one_taxonomy_serves_trees_that_use_different_columns(tmp_path):
    taxonomy = read(tmp_path, MICE)
    (tmp_path / "in.tre").write_text("(V1,V3);(Mus_spretus,Rattus_rattus);")
    trees = ancestral.read_trees(tmp_path / "in.tre")
    results = [ancestral.synthesize([tree], taxonomy=taxonomy).tree for tree in trees]
    assert [len(tree.leaf_nodes()) for tree in results] == [4, 3]


def test_an_archive_whose_core_is_in_several_files(tmp_path):
    fields = [("family", 'index="0"'), ("genus", 'index="1"')]
    files = archive('ignoreHeaderLines="1"', fields, "a,b\nF,G") | {"u.csv": "a,b\nF,H\n"}
    files["meta.xml"] = files["meta.xml"].replace(
        "</files>", "<location>./u.csv</location></files>"
    )
    assert names(read(tmp_path, files)) == "(G,H)F"


@pytest.mark.parametrize(
    "text",
    [
        "taxonID,scientificName,scientificNameAuthorship,acceptedNameUsageID,family\n"
        "1,Abies alba,Mill.,,Pinaceae\n2,Picea glauca,Voss,,Pinaceae\n3,Abies alba,Michx.,2,\n",
        "taxonID,scientificName,acceptedNameUsageID,parentNameUsageID\n4,Pinaceae,,\n"
        "1,Abies alba Mill.,,4\n2,Picea glauca Voss,,4\n3,Abies alba Michx.,2,4\n",
        "Family,Genus,Species,Author,Accepted name\nPinaceae,Abies,alba,Mill.,\n"
        "Pinaceae,Picea,glauca,Voss,\nPinaceae,Abies,alba,Michx.,Picea glauca\n",
    ],
)
def test_authors_tell_homonyms_apart(text, tmp_path):
    taxa = load_taxa(save(tmp_path, text))
    taxon_of = dict(zip(taxa.synonyms.texts, map(taxa.name, taxa.synonyms.nodes), strict=True))
    assert taxon_of["Abies alba Michx."] == "Picea glauca"
    assert taxon_of["Abies alba Mill."] == "Abies alba"


def test_what_leads_to_no_taxon_in_checked_names_and_in_itis(tmp_path):
    checked = read(tmp_path, CHECKLISTS["GBIF's name matching"][0])
    assert not any(name in checked for name in ("Felis nova", "Xus yus", "TRUE"))
    assert "Rana bufo" not in read(tmp_path, CHECKLISTS["ITIS, with names in parts"][0])


def test_an_unplaced_species_is_kept_only_where_a_tree_uses_it(tmp_path):
    text = "Genus,Species,Status\nRosa,canina,Accepted\nRosa,dubia,Unplaced\nRosa,vaga,Unplaced\n"
    matched = match("Rosa_vaga;", read(tmp_path, text))
    assert outline(matched.taxonomy) == "(Rosa canina,Rosa vaga)Rosa"


def test_a_kraken_report_has_ids_and_whole_rows(tmp_path):
    text = CHECKLISTS["Kraken"][0]
    assert "562" in read(tmp_path, text)
    with pytest.raises(InputError, match=r"line 7: .* no row of the report"):
        read(tmp_path, text + " 1.00\t7")
