// The tables of what was guessed: names and ages.

/** A table whose rows are arrays of text. */
function textTable(section, rows, titles, nouns) {
  const column = (title, at) => textColumn(title, (row) => row[at]);
  const words = (row) => row.join(" ");
  return new Table(section, { rows, nouns, words, columns: titles.map(column), sortedBy: 0 });
}

function nameChangesTable() {
  if (!data.nameChanges.length) return byId("names-section").remove();
  const rows = data.nameChanges.map(([position, label, change, taxa, isLeftOut]) => [
    conflicts.source(position),
    label,
    change + (isLeftOut ? ", left out" : ""),
    taxa.join("; "),
  ]);
  const titles = ["Input", "Label", "Change", "Taxon, or candidates"];
  textTable(byId("names-section"), rows, titles, ["name change", "name changes"]);
}

function movedAgesTable() {
  const { moved = [], setAside = [] } = data.ages ?? {};
  if (!moved.length && !setAside.length) return byId("ages-section").remove();
  const section = byId("ages-section");
  const ageColumn = (title, key) => ({ ...numberColumn(title, key), cell: (r) => ageText(key(r)) });
  const clade = ([node, name]) => (node < 0 ? name : link(() => explorer.visit(node), name));
  if (!moved.length) section.append(para("No age was moved."));
  else
    new Table(section, {
      rows: moved,
      nouns: ["moved age", "moved ages"],
      words: ([, name, , , sources]) => `${name} ${sources}`,
      columns: [
        { title: "Clade", key: ([, name]) => name, cell: clade },
        ageColumn("Sources' age", ([, , given]) => given),
        ageColumn("Age", ([, , , age]) => age),
        ageColumn("Moved by", ([, , given, age]) => Math.abs(age - given)),
        { title: "Sources", cell: (row) => row[4], kind: "wide-only" },
      ],
      sortedBy: 3,
      isDescending: true,
    });
  if (!setAside.length) return;
  section.append(heading("Sources set aside"));
  textTable(section, setAside, ["Source", "Why"], ["source", "sources"]);
}

function placementsTable() {
  if (!data.placements.length) return byId("species-section").remove();
  const titles = ["Species", "Placed by", "Taxon", "Note"];
  textTable(byId("species-section"), data.placements, titles, ["species", "species"]);
}
