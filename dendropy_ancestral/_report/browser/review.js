// The review of what was guessed: rows to accept or correct, saved as the tables that options take.

/** Reasons for the rows that give none, by how a name was found or a species placed. */
const REASONS = {
  synonym: "the taxonomy has it as a synonym",
  id: "it has the taxon's id",
  "old id": "it has an id that was merged into the taxon's",
  spelling: "it is another way to write the taxon's name",
  sample: "it has the taxon's name, and more",
  "new member": "the taxonomy lacks it, but has a group that it belongs to",
  "not found": "the taxonomy lacks it",
  merged: "its tree has other samples of the taxon",
  duplicate: "another label of its tree means the same taxon",
  nested: "its taxon holds another tip of its tree",
  trees: "a tree has it",
  graft: "your own clade has it",
};

/**
 * For each table: the `columns` that are shown, of which the first names a row and the last tells
 * how sure it is; the column to `edit`; the cells that a decision sets besides; and `why`, the
 * reason of a row that gives none.
 */
const REVIEWS = {
  name_changes: {
    section: "names",
    nouns: ["name", "names"],
    help: "To correct a label of an input, name its taxon. A blank means that it has none.",
    columns: { label: "Label", source: "Input", change: "Found as" },
    edit: ["taxa", "Taxon"],
    accepted: { change: "corrected" },
    why: (cell) => REASONS[cell("change")],
    option: "--names",
    isSearched: true,
  },
  rootings: {
    section: "roots",
    nouns: ["root", "roots"],
    help: "Confidence is the chance that a root is right. To correct one, name its outgroup.",
    columns: { source: "Input", rooted_by: "Rooted by", confidence: "Confidence" },
    edit: ["outgroup", "Outgroup"],
    accepted: { guess: "no" },
    option: "--roots",
  },
  moved_ages: {
    section: "ages",
    nouns: ["moved age", "moved ages"],
    help: "An age that you accept or correct is fixed in the next run.",
    columns: { clade: "Clade", sources: "Sources", source_age: "Their age" },
    edit: ["age", "Age"],
    accepted: { fitted_age: "" },
    alternatives: "source_age",
    why: () => "it was moved to restore the order of ages",
    option: "--dates",
    advice: " beside the other dates",
  },
  tip_placements: {
    section: "species",
    nouns: ["placement", "placements"],
    help: "To move a species, name the tip that it is, or the genus or family that it is in.",
    columns: { name: "Species", placed_by: "Placed by" },
    edit: ["taxon", "At or in"],
    accepted: { placed_by: "corrected" },
    corrected: { placed_by: "corrected" },
    why: (cell) => REASONS[cell("placed_by")],
    option: "--tips",
    isSearched: true,
    advice: " in place of the list",
  },
};

/** A spreadsheet would run a cell that starts so, unless an apostrophe comes first. */
const guarded = (text) => text.replace(/^[=+\-@]/, "'$&");
const quoted = (text) => (/[\t"]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
const unquoted = (cell) => (cell[0] === '"' ? cell.slice(1, -1).replaceAll('""', '"') : cell);

class Review {
  /** A row's `changes` are the cells that the reader's decision sets. */
  constructor(kind, { header, rows }) {
    Object.assign(this, REVIEWS[kind], { header, file: `${kind}.tsv` });
    this.rows = rows.map(([cells, node, rank, isGuess]) => {
      return { cells, node: tree.inView(node), rank, isGuess, review: this };
    });
    const [[first, subject], ...others] = Object.entries(this.columns);
    const column = ([name, title]) => ({
      title,
      cell: (row) => shortened(this.text(row, name), 120),
    });
    this.name = (row) => this.text(row, first);
    const help = `The least sure come first. ${this.help}`;
    const part = section(this.section, capitalized(this.nouns[1]), help, "review");
    this.table = new Table(part, {
      rows: this.rows,
      nouns: this.nouns,
      words: (row) => row.cells.join(" "),
      columns: [
        { title: subject, key: this.name, cell: (row) => this.toNode(row) },
        ...others.map(column),
        { title: "Reason", key: ({ rank }) => rank, cell: (row) => this.reason(row), kind: "why" },
        { title: this.edit[1], cell: (row) => this.controls(row), kind: "decision" },
      ],
      sortedBy: others.length + 1,
    });
    this.status = html("span", { role: "status" });
    const save = button({ class: "save", onclick: () => this.save() }, `Save ${this.file}`);
    const option = html("code", {}, `${this.option} ${this.file}`);
    const advice = quiet("Then run the command again with ", option, this.advice, ".");
    part.append(div("saving row spaced screen-only", save, this.status, advice));
  }

  text({ cells }, column) {
    return unquoted(cells[this.header.indexOf(column)] ?? "").replace(/^'(?=[=+\-@])/, "");
  }

  reason(row) {
    const cell = (column) => this.text(row, column);
    const [median, least, most] = ["age", "min_age", "max_age"].map((name) => ageText(cell(name)));
    const drawn = least !== most && `it joins the others at ${median} (${least} to ${most})`;
    const parts = new Set([cell("reason") || this.why?.(cell), cell("note"), drawn]);
    return capitalized(joined([...parts], "; "));
  }

  toNode(row) {
    const name = this.name(row);
    return row.node === undefined ? name : link(() => explorer.visit(row.node), name);
  }

  /** The cell to edit, a button to accept it or take a decision back, and the alternatives. */
  controls(row) {
    const [column, title] = this.edit;
    const given = this.text(row, column);
    const decide = (text, isAccepted = false) => {
      const isCorrected = text.trim() !== given;
      const correction = { ...this.corrected, [column]: quoted(guarded(text.trim())) };
      row.changes = isCorrected ? correction : isAccepted ? this.accepted : undefined;
      if (box.value !== text) box.value = text;
      state.textContent = row.changes ? (isCorrected ? "corrected" : "accepted") : "";
      toggle.textContent = row.changes ? "Undo" : "Accept";
      toggle.hidden = !row.changes && !row.isGuess;
      if (toggle.hidden) box.focus();
      const count = this.rows.filter(({ changes }) => changes).length;
      this.status.textContent = counted(count, "decision");
      this.isUnsaved = count > 0;
    };
    const label = `${title} of ${this.name(row)}`;
    const oninput = () => decide(box.value);
    const box = html("input", { value: given, title: given, "aria-label": label, oninput });
    const toggle = button(
      { class: "screen-only", onclick: () => decide(given, !row.changes) },
      "Accept",
    );
    toggle.hidden = !row.isGuess;
    const state = bold();
    const others = this.text(row, this.alternatives ?? "alternatives")
      .split("; ")
      .filter(Boolean);
    const choice = (other) => link(() => decide(other, true), quiet("or "), other);
    return [div("row", box, toggle), state, growingList(others, choice, 3)];
  }

  save() {
    const cells = (row) => this.header.map((name, at) => row.changes?.[name] ?? row.cells[at]);
    const lines = [this.header, ...this.rows.map(cells)].map((line) => line.join("\t"));
    download(this.file, new Blob([lines.join("\n"), "\n"], { type: "text/tab-separated-values" }));
    this.isUnsaved = false;
  }

  /** Bring the reader to a row. */
  visit(row) {
    const box = this.table.reveal(row).querySelector("input");
    box.scrollIntoView({ block: "center" });
    box.focus();
  }
}

/** The part of the panel that leads from a node to its rows. */
function rowsOfNode(node) {
  const rows = reviews.flatMap(({ rows }) => rows.filter((row) => row.node === tree.inView(node)));
  const entry = (row) => {
    const { review } = row;
    const columns = [Object.entries(review.columns).at(-1), review.edit];
    const facts = columns.map(([name, title]) => `${title}: ${review.text(row, name) || "none"}`);
    const words = `Review the ${review.nouns[0]} of ${review.name(row)}`;
    return [link(() => review.visit(row), words), note(facts.join(". ")), note(review.reason(row))];
  };
  rows.sort((one, other) => other.isGuess - one.isGuess);
  return rows.length > 0 && [heading("What was inferred"), growingList(rows, entry, 3, "rows")];
}
