"""The files that ages come from."""

from math import inf

import pytest

from dendropy_ancestral import AncestralWarning, InputError
from dendropy_ancestral._files.date_sources import load_dates

AGES = [(("Felidae",), 15.5), (("Felis catus", "Lynx lynx"), 7)]
NAMED = [(("Felidae",), 15.5), (("Felis",), 7)]


def ages_in(tmp_path, text, encoding="utf-8"):
    (tmp_path / "ages").write_text(text, encoding)
    (table,) = load_dates(tmp_path / "ages")
    return [(tuple(x.replace("_", " ") for x in row.taxa), row.low) for row in table.ages]


@pytest.mark.parametrize(
    "text",
    [
        "taxon1,taxon2,age\nFelidae,,15.5\nFelis catus,Lynx lynx,7\n",
        "taxon,taxon2,age\nFelidae,NA,15.5\nFelis catus,Lynx lynx,7\n",
        "Felidae,15.5\nFelis catus,Lynx lynx,7\n",
        "Felidae 15.5\nFelis_catus Lynx_lynx 7\n",
        "Felidae,,15.5\nFelis catus,Lynx lynx,7\n",
        "Felidae\t15.5\nFelis catus\tLynx lynx\t7\n",
        "Age (Ma);Tip A;Tip B\n15,5;Felidae;\n7;Felis catus;Lynx lynx\n",
        "My ages\n\nclade,age,source\nFelidae,15.5 Ma,a.pdf\nFelis catus + Lynx lynx,7,b.pdf\n",
        'taxa,age\nFelidae,15.5\n"Felis catus, Lynx lynx",7\n',
        "MRCA,MaxAge,MinAge,taxonA,taxonB\nFelidae,15.5,15.5,,\nn2,7,7,Felis catus,Lynx lynx\n",
        "node\tclade\tsource_age\tage\n0\tFelidae\t9\t15.5\n4\tFelis catus + Lynx lynx\t9\t7\n",
    ],
)
def test_a_taxon_and_a_pair(tmp_path, text):
    assert ages_in(tmp_path, text) == AGES


@pytest.mark.parametrize(
    "text",
    [
        "Felidae 15.5\nFelis 7\n",
        "Felidae\t15.5\nFelis   7\n",
        "# Phylocom\nFelidae 15.5\n\nFelis 7",
        "Felidae 15,5\nFelis 7\n",
        "name age\nFelidae 15.5\nFelis 7\n",
        "Ages of 2020\ntaxon,age\nFelidae,15.5\nFelis,7\n",
        "Felidae,15.5,Ma\nFelis,7,Ma\n",
        "Gruppe;Alter\nFelidae;15,5\nFelis;7\n",
        "Felidae,15.5,a fossil\nFelis,7,\n",
        '"","taxon","age"\n"1","Felidae",15.5\n"2","Felis",7\n',
        "taxon,min,max,age\nFelidae,1,20,15.5\nFelis,1,20,7\n",
        "rank,taxon,age\nfamily,Felidae,15.5\ngenus,Felis,7\n",
    ],
)
def test_taxa_alone(tmp_path, text):
    assert ages_in(tmp_path, text) == ages_in(tmp_path, text, "utf-16") == NAMED


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("taxon,age\nFelidae,15.5\nLynx,NA\nFelis,7\n", "line 3: 1 row with no age"),
        ("Lynx\nFelidae 15.5\nFelis 7\n", "line 1: .Lynx. has no age"),
        ("Lynx,1-2\nFelidae,15.5\nFelis,7\n", "line 1: .Lynx 1-2. has no age"),
    ],
)
def test_guesses_are_told(tmp_path, text, message):
    with pytest.warns(AncestralWarning, match=message):
        assert ages_in(tmp_path, text) == NAMED


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "holds no tree and no age"),
        ("Felidae\nFelis\n", "holds no tree and no age; it starts with .Felidae."),
        ("taxon,age\nFelidae,old\n", "line 2: 'old' is no age"),
        ("taxon,age\nFelidae,-3\n", "line 2: '-3' is no age"),
        ("taxon,age\nFelis,7\nFelidae,10-20\n", "line 3: '10-20' is no age"),
        ("taxon,age,type\nFelidae,5,st\n", "line 2: 'st' is no kind of age"),
        ("taxon,age,crown\nFelidae,5,maybe\n", "line 2: crown must be yes or no"),
        ("taxon,age,lower,upper\nFelidae,30,1,20\n", "line 2: the age 30 is outside"),
        ("taxon,age,min\nFelidae,3,5\n", "line 2: the age 3 is outside"),
        ("taxon,age\n,3\n", "line 2: the age has no taxon"),
        ("taxon,age\nFelidae,15,5\nFelis,7\n", "line 2: .*beyond the header"),
        ("taxon;age\nFelidae;1,500\n", "may be 1500 or 1.500"),
        ("Felidae,10,20\n", "cannot tell which number is the age"),
        ("taxon,min,max\nFelidae,10,5\n", "line 2: the minimum, 10, is above the maximum, 5"),
        ("mrca = A x y\nmin = B 3\n", "line 2: no line 'mrca = B ...' gives the tips"),
        ("mrca = A x y\nmin = A old\n", "line 2: 'old' is no age"),
        ("treefile = in.tre\nsmooth = 1\n", "treePL with no line 'min ='"),
        ("2\nx 2020-13-01\ny 2020-01-01\n", "line 2: '2020-13-01' is no date"),
        ("x,y -5\nx,z -9\nx z\n", "line 3: 'x z' is not a name and then a date"),
        ("Felidae 15\nFelis -7\n", "line 2: '-7' is no age"),
        ("1\nmrca(x,y) 1980\n", "gives no tip a date"),
        ("missing.tre\n", "line 1: there is no file .missing.tre."),
    ],
)
def test_faults(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        ages_in(tmp_path, text)


def test_each_file_of_a_list_or_folder_is_one_source(tmp_path):
    (tmp_path / "a.tre").write_text("(a:1,b:1);(a:2,b:2);")
    (tmp_path / "b.nex").write_text("#NEXUS\nbegin trees; tree t = (a:3,b:3); end;")
    (tmp_path / "c.csv").write_text("root,4\n")
    (tmp_path / "list.txt").write_text("b.nex\na.tre\nc.csv\n")
    assert [len(entries) for _, entries in load_dates(tmp_path / "list.txt")] == [1, 2, 1]
    assert [len(source.trees) for source in load_dates(tmp_path)] == [2, 1]
    (tmp_path / "empty").mkdir()
    with pytest.raises(InputError, match="holds no tree file"):
        load_dates(tmp_path / "empty")


BOUNDS = {
    "taxon1,taxon2,min,max\nx,y,5,\nx,z,,9\n": [("x y", 5, inf), ("x z", 0, 9)],
    "clade,min_age\nX,5\n": [("X", 5, inf)],
    "clade,age,min,max\nX,5,1,9\nY,NA,1,Inf\n": [("X", 5, 5), ("Y", 1, inf)],
    "clade,type,age\nX,minimum,5\nY,Max,9\nZ,crown,2\n": [("X", 5, inf), ("Y", 0, 9), ("Z", 2, 2)],
    "clade,age,node type\nX,5,Stem\nY,2,crown\n": [("stem X", 5, 5), ("Y", 2, 2)],
    "clade,min,stem\nX,5,yes\nY,2,no\n": [("stem X", 5, inf), ("Y", 2, inf)],
    "clade,age,crown\nX,5,FALSE\nY,2,yes\n": [("stem X", 5, 5), ("Y", 2, 2)],
    "clade,age,crown/stem\nX,5,S\nY,2,C\n": [("stem X", 5, 5), ("Y", 2, 2)],
    "clade,age,bound\nX,5,lower\nY,9,Upper\n": [("X", 5, inf), ("Y", 0, 9)],
    "clade,upper,lower\nX,9,5\n": [("X", 5, 9)],
    "family,crown_age,stem_age\nX,2,5\nY,,7\n": [("X", 2, 2), ("stem X", 5, 5), ("stem Y", 7, 7)],
    "taxon,age\nstem X,5\nY (crown),2\nStemona,1\n": [
        ("stem X", 5, 5),
        ("Y", 2, 2),
        ("Stemona", 1, 1),
    ],
    "name,mrca_L,mrca_R,age\nc1,x,y,7\nc2,x,z,9\n": [("x y", 7, 7), ("x z", 9, 9)],
    # treePL
    "[Input]\ntreefile = a.tre\nmin = A 5 # a fossil\nmrca=A x, y z\nmax = A 9\n#min = A 7\n": [
        ("x y z", 5, inf),
        ("x y z", 0, 9),
    ],
    # IQ-TREE
    "x,y -50\nx,y,z -100:-80\nw -10\nv NA\n": [("x y", 50, 50), ("x y z", 80, 100), ("w", 10, 10)],
    "x\t2021-07-02\ny\t2019:NA\nz\tNA:2020\n": [("x", 0, 0), ("y", 0, 2.5), ("z", 1.5, inf)],
    # LSD2
    "4 # constraints\nx 2000\ny l(1990)\nz b(1998,1999.5)\nmrca(x, y) u(1980)\n": [
        ("x", 0, 0),
        ("y", 0, 10),
        ("z", 0.5, 2),
        ("x y", 20, inf),
    ],
    "1\nmrca(x,y) b(-12,-10)\n": [("x y", 10, 12)],
}


@pytest.mark.parametrize(("text", "expected"), BOUNDS.items())
def test_bounds_stems_and_the_files_of_programs(tmp_path, text, expected):
    (tmp_path / "ages").write_text(text)
    ((_, rows),) = load_dates(tmp_path / "ages")
    assert [("stem " * x.is_stem + " ".join(x.taxa), x.low, x.high) for x in rows] == expected


def test_a_list_of_years_is_read_as_dates_and_that_is_told(tmp_path):
    with pytest.warns(AncestralWarning, match="calendar years"):
        assert ages_in(tmp_path, "x 2020\ny 2017.5\nz 1999\n") == [
            (("x",), 0),
            (("y",), 2.5),
            (("z",), 21),
        ]


@pytest.mark.parametrize(
    ("text", "taxa", "is_stem"),
    [
        ("clade,age,type\nMuridae,60,total group\n", ("Muridae",), True),
        ("clade,age,notes\nMuridae,60,stem age of a fossil\n", ("Muridae",), True),
        ("clade,age,notes\nMuridae,60,stem Murinae\n", ("Muridae",), False),
        ("name,desc_left,desc_right,age\nA,Mus,Rattus,60\n", ("Mus", "Rattus"), False),
        ("Mus, Rattus -60\n", ("Mus", "Rattus"), False),
    ],
)
def test_other_words_for_stems_and_pairs(tmp_path, text, taxa, is_stem):
    (tmp_path / "ages.txt").write_text(text)
    (row,) = load_dates(tmp_path / "ages.txt")[0].ages
    assert (row.taxa, row.low, row.high, row.is_stem) == (taxa, 60, 60, is_stem)


@pytest.mark.parametrize("header", ["name,date\n", "name,year\n", ""])
def test_years_in_a_table_of_ages_are_told(tmp_path, header):
    with pytest.warns(AncestralWarning, match="2020 looks like a calendar year"):
        ages_in(tmp_path, f"{header}x,2020\ny,1999.5\n")


def test_one_name_for_two_nodes_of_treepl_is_an_error(tmp_path):
    with pytest.raises(InputError, match="line 1: a later line gives A other tips"):
        ages_in(tmp_path, "mrca = A a b\nmin = A 5\nmrca = A a c\nmin = A 9\n")
