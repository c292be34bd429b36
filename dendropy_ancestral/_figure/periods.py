"""The geological time scale, by the International Chronostratigraphic Chart of 2024-12.

Cohen, Harper, Gibbard and Car (2025), Episodes 48: 105-115; the chart is under CC BY 4.0.
"""

#: Each name, its start in millions of years, and its colour. Eras and eons precede the Tonian.
PERIODS = (
    ("Quaternary", 2.58, "#F9F97F"),
    ("Neogene", 23.04, "#FFE619"),
    ("Paleogene", 66, "#FD9A52"),
    ("Cretaceous", 143.1, "#7FC64E"),
    ("Jurassic", 201.4, "#34B2C9"),
    ("Triassic", 251.902, "#812B92"),
    ("Permian", 298.9, "#F04028"),
    ("Carboniferous", 358.86, "#67A599"),
    ("Devonian", 419.62, "#CB8C37"),
    ("Silurian", 443.1, "#B3E1B6"),
    ("Ordovician", 486.85, "#009270"),
    ("Cambrian", 538.8, "#7FA056"),
    ("Ediacaran", 635, "#FED96A"),
    ("Cryogenian", 720, "#FECC5C"),
    ("Tonian", 1000, "#FEBF4E"),
    ("Mesoproterozoic", 1600, "#FDB462"),
    ("Paleoproterozoic", 2500, "#F74370"),
    ("Archean", 4031, "#F0047F"),
    ("Hadean", 4567, "#AE027E"),
)
EPOCHS = (
    ("Holocene", 0.0117, "#FEEBD2"),
    ("Pleistocene", 2.58, "#FFEFAF"),
    ("Pliocene", 5.333, "#FFFF99"),
    ("Miocene", 23.04, "#FFFF00"),
    ("Oligocene", 33.9, "#FEC07A"),
    ("Eocene", 56, "#FDB46C"),
    ("Paleocene", 66, "#FDA75F"),
    ("Late Cretaceous", 100.5, "#A6D84A"),
)
