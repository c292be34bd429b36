"""The figure, read back from its SVG or measured on its axes."""

import re
import subprocess
import sys
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

import dendropy
import pytest
from matplotlib import pyplot, rc_context
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.path import Path as Outline
from matplotlib.transforms import Affine2D

import dendropy_ancestral as ancestral
from dendropy_ancestral._figure import layout, saving
from dendropy_ancestral._figure.rows import MARKS

pytestmark = pytest.mark.filterwarnings("ignore::dendropy_ancestral.AncestralWarning")
SVG = "{http://www.w3.org/2000/svg}"
CHRONOGRAM = "((Aus_bus:10,Aus_cus:10):20,Dus_eus:30);"


class Picture:
    def __init__(self, path="out.svg"):
        self.root = ElementTree.parse(path).getroot()
        self.elements = {text.text: text for text in self.root.iter(f"{SVG}text")}
        self.texts = Counter(text.text for text in self.root.iter(f"{SVG}text"))

    def groups(self, pattern):
        return [g for g in self.root.iter(f"{SVG}g") if re.fullmatch(pattern, g.get("id", ""))]

    def lines(self, pattern):
        paths = [group.find(f"{SVG}path").get("d") for group in self.groups(pattern)]
        lines = [line for path in paths for line in path.split("M")[1:]]
        return [[float(number) for number in re.findall(r"[-\d.]+", line)] for line in lines]

    def value(self, x):
        """What the axis says of a place."""
        (x0, value0), *_, (x1, value1) = [
            (float(tick.find(f".//{SVG}use").get("x")), float(tick.find(f".//{SVG}text").text))
            for tick in self.groups(r"xtick_\d+")
        ]
        return value0 + (x - x0) * (value1 - value0) / (x1 - x0)

    def height(self, name):
        text = self.elements[name]
        return float(text.get("y") or re.findall(r"[-\d.]+", text.get("transform"))[1])

    def ancestors(self, name):
        """The values of a tip and of each fork above it, by following the lines to the root."""
        lines = self.lines("branches|by-.*")
        flat = [line for line in lines if line[1] == line[3] and line[0] != line[2]]
        forks = [line for line in lines if line[1] != line[3]]
        line = min(flat, key=lambda line: (abs(line[1] - self.height(name) + 2) // 3, -line[2]))
        values = [self.value(line[2])]
        while line:
            x, y = line[:2]
            fork = next((f for f in forks if f[0] == x and f[1] <= y <= f[3]), None)
            values += [self.value(x)] * bool(fork)
            middle = (fork[1] + fork[3]) / 2 if fork else y
            line = next((f for f in flat if f[2] == x and abs(f[1] - middle) < 1e-3), None)
        return values


def test_each_node_is_at_its_age_and_each_species_stands_once(command, demo):
    command(f"{demo} --figure out.svg")
    picture = Picture()
    tree = dendropy.Tree.get(path="out.tre", schema="newick")
    tree.calc_node_ages(ultrametricity_precision=1e-4)
    assert len(tree.leaf_nodes()) == 11
    for tip in tree.leaf_nodes():
        name = tip.taxon.label
        assert picture.texts[name] == 1
        assert "italic" in picture.elements[name].get("style")
        ages = [0] + [node.age for node in tip.ancestor_iter() if node.num_child_nodes() > 1]
        assert picture.ancestors(name) == pytest.approx(ages, abs=0.01)
    intervals = re.findall(r"age_interval=\{(.*?),(.*?)\}", Path("out.tre").read_text())
    bars = [(picture.value(line[0]), picture.value(line[2])) for line in picture.lines("intervals")]
    assert bars
    for low, high in bars:
        assert any(abs(low - float(a)) < 0.01 and high < float(b) + 0.01 for a, b in intervals)


def test_placed_species_are_marked_and_families_named(command, demo):
    command(f"{demo} --figure out.svg")
    picture = Picture()
    marked = {
        "genus": ["Carya sp.", "Quercus coccinea"],
        "rank": ["Ostrya virginiana"],
        "taxonomy": ["Betula alleghaniensis"],
    }
    for mark, names in marked.items():
        heights = sorted(line[1] for line in picture.lines(f"by-{mark}"))
        assert heights == pytest.approx(sorted(map(picture.height, names)), abs=4)
    for text in ("Placed by its genus", "Fagaceae", "Pinaceae", "Cretaceous"):
        assert picture.texts[text] == 1
    assert "Name matched by a guess" not in picture.texts


def test_a_guess_is_marked_with_and_without_a_list(command):
    files = {"t": "((Quercus_rubbra,Quercus_alba),Acer_rubrum);"}
    command("synthesize t --taxonomy checklist.csv --match fuzzy --figure out.svg", **files)
    picture = Picture()
    ((_, height, *_),) = picture.lines("by-guess")
    assert height == pytest.approx(picture.height("Quercus rubra"), abs=4)
    assert picture.texts["Placed by the taxonomy alone"] == picture.texts["Fagaceae"] == 1
    words = "synthesize t --taxonomy checklist.csv --match fuzzy --tips s --figure out.svg"
    command(words, s="Quercus rubra\nQuercus alba")
    assert len(Picture().lines("by-guess")) == 1


@pytest.mark.parametrize(
    ("dates", "option", "title", "has_periods"),
    [
        (CHRONOGRAM, "", "Million years ago (unit assumed)", True),
        (CHRONOGRAM, "--age-unit Ma", "Million years ago", True),
        (CHRONOGRAM, "--age-unit $years$", "Age ($years$)", False),
        (CHRONOGRAM.replace("0", "0000"), "", "Age", False),
    ],
)
def test_the_unit_is_said_and_can_be_overruled(command, dates, option, title, has_periods):
    command(f"date t --dates t --figure out.svg {option}", t=dates)
    texts = Picture().texts
    assert (texts[title], texts["Miocene"], texts["Neogene"]) == (1, has_periods, has_periods)


@pytest.mark.parametrize("field", ["age_interval", "height_95%_HPD", "age_95%HPD", "95%"])
def test_the_intervals_of_a_backbone_are_drawn(command, field):
    Path("t").write_text(CHRONOGRAM.replace("):20", f")[&{field}={{8,13.5}}]:20"))
    run = ancestral.place_species(
        ancestral.read_trees("t")[0], ["Aus bus", "Aus cus", "Aus dus"]
    )._run
    assert list(layout.Layout(run).tree.intervals.values()) == [(8, 13.5)]


def test_a_phylogram_shows_distances_and_a_bare_tree_no_axis(command):
    files = {"t": "((Aus_bus:0.1,Aus_cus:0.3):0.2,Dus_eus:0.1);", "s": "Aus bus\nAus cus\nDus eus"}
    command("place t --tips s --figure out.svg", **files)
    assert Picture().ancestors("Aus bus") == pytest.approx([0.3, 0.2, 0], abs=1e-4)
    command("supertree t --figure out.svg")
    assert Picture().texts == {"Aus bus": 1, "Aus cus": 1, "Dus eus": 1}
    command("supertree one --figure out.svg", one="A;")
    assert Picture().texts == {"A": 1}
    command("place c --tips s --figure out.svg", c=CHRONOGRAM, s="Aus bus")
    assert Picture().texts == {"Aus bus": 1}


def test_text_stays_text(command):
    names = ["$x^2$", r"$\bad{$", "<b>&amp;", "isolate_12"]
    command(
        "supertree t --figure out.svg",
        t=f"({','.join(repr(x) for x in names)});".replace("\\\\", "\\"),
    )
    assert set(Picture().texts) == set(names)
    command("supertree t --figure out.pdf")
    assert b"/CIDFontType2" in Path("out.pdf").read_bytes()


@pytest.mark.parametrize("form", ["svg", "pdf", "png"])
def test_the_same_run_gives_the_same_bytes_whatever_the_settings(command, form, monkeypatch):
    monkeypatch.setattr(saving, "_MOST_PIXELS", 500)
    command(f"date t --dates t --figure a.{form}", t=CHRONOGRAM)
    with rc_context({"text.usetex": True, "lines.linewidth": 9}):
        command(f"date t --dates t --figure b.{form}")
    assert Path(f"a.{form}").read_bytes() == Path(f"b.{form}").read_bytes()
    assert b"Date" not in Path(f"a.{form}").read_bytes()


def many(count):
    """A dated ladder of families, each with one to nine species."""
    text, family, tip = "First_tip:1", 0, 1
    while tip < count:
        family += 1
        size = min(count - tip, 1 + family * 4 % 9)
        genus = "W" + "".join(chr(97 + int(digit)) for digit in str(family))
        tips = ",".join(f"{genus}_{'w' * (3 + n)}:0.5" for n in range(size))
        text, tip = f"({text},({tips}){genus}idae:{family - 0.5}):1", tip + size
    tree = dendropy.Tree.get(data=text + ";", schema="newick", rooting="force-rooted")
    return ancestral.synthesize([tree], dates=[tree])


def outline(text):
    angle, anchor = text.get_rotation(), text.get_transform().transform(text.get_position())
    text.set_rotation(0)
    corners = text.get_window_extent().corners()[[0, 1, 3, 2, 0]]
    return Outline(Affine2D().rotate_deg_around(*anchor, angle).transform(corners))


@pytest.mark.parametrize(
    ("count", "inches", "named"),
    [(30, None, 30), (201, None, 201), (202, None, 0), (90, (4, 3), 0)],
)
def test_labels_neither_overlap_nor_leave_the_page(count, inches, named, monkeypatch):
    monkeypatch.setattr(layout, "_MOST_IN_CIRCLE", 201)
    figure = Figure(inches, dpi=300)
    FigureCanvasAgg(figure)
    ax = saving.plot(many(count)._run, figure.add_subplot() if inches else None, None, figure)
    texts = [text.get_text() for text in ax.texts]
    species = sum(text.get_style() == "italic" for text in ax.texts)
    collapsed = sum(int(found[1]) for text in texts if (found := re.search(r" \((\d+)\)", text)))
    assert species + collapsed == count
    assert species == named if named else collapsed
    outlines = list(map(outline, ax.texts))
    boxes = [one.get_extents() for one in outlines]
    for at, (one, box) in enumerate(zip(outlines, boxes, strict=True)):
        assert all(figure.bbox.contains(*corner) for corner in box.corners()), texts[at]
        near = [outlines[other] for other in range(at) if box.overlaps(boxes[other])]
        assert not any(one.intersects_path(other) for other in near), texts[at]


def test_plot_gives_axes_whose_x_is_age():
    ax = many(8).plot()
    pyplot.close(ax.figure)
    (branches,) = [line for line in ax.lines if line.get_gid() == "branches"]
    assert {x for x in branches.get_xdata() if x == x} == {0, 0.5, 1, 2}


def test_letters_that_the_font_lacks_come_from_another_or_draw_one_warning(command, capsys):
    command("supertree t --figure out.svg", t="('Aus \u210a',Дуб);")
    assert "'DejaVu Sans', '" in Picture().elements["Aus \u210a"].get("style")
    assert "warning" not in capsys.readouterr().err
    command("supertree t --figure out.svg", t="('Aus \u0f00\U00013000\U00020000',Дуб);")
    assert "Aus \u0f00\U00013000\U00020000" in Picture().texts
    assert capsys.readouterr().err.count("warning") == 1


@pytest.mark.parametrize("ax", ["out.pdf", Figure()])
def test_what_is_no_axes_is_refused(ax):
    with pytest.raises(ancestral.InputError, match="one plain matplotlib Axes"):
        many(8).plot(ax)


def test_a_wrong_ending_or_no_matplotlib_is_told_before_any_work(command, capsys, monkeypatch):
    command("supertree absent.tre --figure out.jpg", status=2)
    assert ".pdf, .svg or .png" in capsys.readouterr().err
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    command("supertree absent.tre --figure out.svg", status=2)
    assert "pip install matplotlib" in capsys.readouterr().err


def test_nothing_else_imports_matplotlib(command, demo):
    code = "import sys; from dendropy_ancestral._cli.main import main; main(sys.argv[1:]); "
    code += "assert 'matplotlib' not in sys.modules"
    subprocess.run([sys.executable, "-c", code, *demo.split(), "--methods", "m.md"], check=True)
    assert Path("m.md").exists()


@pytest.mark.parametrize("inches", [None, (3, 5)])
def test_the_legend_of_every_mark_fits_on_the_page(inches, monkeypatch):
    run, marks = many(30)._run, ["", *MARKS]
    tips = {n: x._replace(mark=marks[n % 7]) for n, x in layout.tip_rows(run).items()}
    monkeypatch.setattr(layout, "tip_rows", lambda _: tips)
    figure = FigureCanvasAgg(Figure(inches)).figure
    legend = saving.plot(run, inches and figure.add_axes((0, 0, 1, 1)), None, figure).get_legend()
    assert len(legend.texts) == len(marks)
    assert all(figure.bbox.contains(*corner) for corner in legend.get_window_extent().corners())


def test_of_several_trees_the_first_is_drawn(command):
    command("date t --dates t --figure out.svg", t=CHRONOGRAM * 2)
    assert Picture().texts["The first of 2 trees."] == 1
