// Tables that sort, filter and grow, with rows that open.

const FIRST_ROWS = 15;
const MORE_ROWS = 100;
const ALPHABET = new Intl.Collator("en", { numeric: true });

/**
 * A column has a `title`, a `cell` for each row and, if it sorts, a `key`; `kind` is its class.
 * `words` gives the text that the filter looks at, and `expand` what an opened row shows.
 */
class Table {
  constructor(section, { rows, columns, nouns, words, expand, sortedBy, isDescending = false }) {
    Object.assign(this, { rows, columns, nouns, words, expand, sortedBy, isDescending });
    this.limit = FIRST_ROWS;
    this.made = new Map();
    const oninput = () => {
      this.limit = FIRST_ROWS;
      this.draw();
    };
    const placeholder = `Filter ${nouns[1]}`;
    this.filter = html("input", {
      type: "search",
      placeholder,
      "aria-label": placeholder,
      oninput,
    });
    this.filter.hidden = rows.length <= FIRST_ROWS;
    this.headings = columns.map((column, index) => {
      const onclick = () => this.sort(index);
      const title = column.key ? button({ onclick }, column.title) : column.title;
      return html("th", { scope: "col", class: column.kind }, title);
    });
    this.body = html("tbody");
    this.status = html("span", { class: "quiet", role: "status" });
    this.more = button({ onclick: () => this.grow() }, "Show more");
    const table = html("table", {}, html("thead", {}, html("tr", {}, this.headings)), this.body);
    section.append(
      this.filter,
      html("div", { class: "table" }, table),
      html("p", { class: "table-foot" }, this.status, this.more),
    );
    this.draw();
  }

  sort(index) {
    const isNumeric = typeof this.columns[index].key(this.rows[0]) === "number";
    this.isDescending = index === this.sortedBy ? !this.isDescending : isNumeric && index > 0;
    this.sortedBy = index;
    this.draw();
  }

  /** A row's element, which is put first if it was not in sight. */
  reveal(row) {
    const [element] = this.elements(row);
    if (!element.isConnected) this.body.prepend(element);
    return element;
  }

  grow() {
    const first = this.limit;
    this.limit += MORE_ROWS;
    const [next] = this.made.get(this.draw()[first]);
    next.querySelector("button, input").focus({ preventScroll: true });
  }

  draw() {
    const query = folded(this.filter.value).trim();
    const { key } = this.columns[this.sortedBy];
    const sign = this.isDescending ? -1 : 1;
    const rows = this.rows
      .filter((row) => !query || folded(this.words(row)).includes(query))
      .map((row) => [key(row), row])
      .sort(([a], [b]) => sign * (typeof a === "number" ? a - b : ALPHABET.compare(a, b)))
      .map(([, row]) => row);
    const shown = rows.slice(0, this.limit).map((row) => this.elements(row));
    refill(this.body, shown);
    const order = this.isDescending ? "descending" : "ascending";
    for (const title of this.headings) title.removeAttribute("aria-sort");
    this.headings[this.sortedBy].setAttribute("aria-sort", order);
    this.status.textContent = `${number(shown.length)} of ${counted(rows.length, ...this.nouns)}`;
    this.more.hidden = shown.length === rows.length;
    return rows;
  }

  /** A row's element and the one that opens under it. They are kept, and so stay open. */
  elements(row) {
    if (this.made.has(row)) return this.made.get(row);
    const content = html("td", { colspan: this.columns.length });
    const below = html("tr", { class: "opened", hidden: "" }, content);
    const onclick = ({ currentTarget }) => {
      if (!content.firstChild) refill(content, html("div", {}, this.expand(row)));
      below.hidden = !below.hidden;
      currentTarget.setAttribute("aria-expanded", !below.hidden);
    };
    const cells = this.columns.map(({ title, cell, kind, opens }) => {
      if (!opens) return html("td", { class: kind, "data-title": title }, cell(row));
      const opener = button({ class: "opener", "aria-expanded": false, onclick }, cell(row));
      return html("th", { scope: "row" }, opener);
    });
    this.made.set(row, [html("tr", {}, cells), this.expand && below]);
    return this.made.get(row);
  }
}

const numberColumn = (title, key, kind = "") => ({
  title,
  key,
  cell: (row) => number(key(row)),
  kind: `number ${kind}`,
});

const textColumn = (title, key) => ({ title, key, cell: key });

function brokenTable() {
  const section = byId("broken-section");
  if (!data.broken.length) return section.append(para("No taxon is broken."));
  const name = ([label]) => label;
  const facts = ([, node]) => evidence.againstTaxon(node);
  const winners = (taxon) => conflicts.overruledBy(facts(taxon), 3);
  const inTree = (taxon) => () => {
    details.showTaxon(taxon);
    explorer.takeFocus();
  };
  new Table(section, {
    rows: data.broken,
    nouns: ["broken taxon", "broken taxa"],
    words: name,
    columns: [
      { title: "Taxon", key: name, cell: ([label]) => taxonWithId(label), opens: true },
      numberColumn("Sampled tips", ([, , tips]) => tips),
      { title: "Broken by", cell: winners, kind: "sources" },
    ],
    sortedBy: 1,
    isDescending: true,
    expand: (taxon) => [
      conflicts.taxon(taxon, facts(taxon)),
      html("p", { class: "screen-only" }, link(inTree(taxon), "Show its members in the tree")),
    ],
  });
  section.querySelector(".opener").click();
}

function droppedClade(node) {
  const facts = evidence.againstClade(node);
  const { members } = facts;
  const name = data.studies.names[node];
  const ends = [...new Set([members[0], members.at(-1)])].filter((tip) => tip !== undefined);
  const rest = members.length > 2 ? ` and ${number(members.length - 2)} more` : "";
  const summary = html(
    "summary",
    {},
    name && [bold(taxonName(name)), evidence.dissolved[node] ? ": " : " (the name only): "],
    ends.map((tip, index) => [index > 0 && ", ", taxonName(tree.labels[tip])]),
    rest,
    quiet(` · overruled by ${conflicts.overruledBy(facts, 2)}`),
  );
  const ontoggle = () => {
    if (element.children.length === 1)
      element.append(html("div", {}, conflicts.clade(node, facts)));
  };
  const element = html("details", { ontoggle }, summary);
  return element;
}

function inputsTable() {
  const rows = data.inputs.map(([id, source, tips, kept, dropped], position) => {
    const share = kept + dropped ? kept / (kept + dropped) : 1;
    return { id, source, tips, kept, dropped, position, share };
  });
  const bar = ({ kept, dropped, share }) => {
    if (!kept && !dropped) return quiet("no clades");
    const percent = Math.floor((100 * kept) / (kept + dropped));
    return [html("progress", { value: share, "aria-hidden": true }), `${percent}%`];
  };
  const rooting = ({ position }) => {
    const [means, isGuess] = data.rootings[position];
    return means + (isGuess ? " (a guess)" : "");
  };
  const expand = ({ source, position, dropped }) => {
    const nodes = evidence.droppedBy(position);
    const instead = dropped ? "Its dropped clades are not in this report." : "It lost no clade.";
    const list = nodes.length ? growingList(nodes, droppedClade, 10, "dropped") : para(instead);
    return [note(source), list];
  };
  new Table(byId("inputs-section"), {
    rows,
    nouns: ["input", "inputs"],
    words: (row) => row.id + (data.rootings.length ? ` ${rooting(row)}` : ""),
    columns: [
      numberColumn(data.weights ? "No." : "Rank", ({ position }) => position + 1),
      { ...textColumn("Input", ({ id }) => id), opens: true },
      data.weights && numberColumn("Weight", ({ position }) => data.weights[position]),
      data.rootings.length > 0 && textColumn("Rooted by", rooting),
      numberColumn("Tips", ({ tips }) => tips, "wide-only"),
      numberColumn("Clades kept", ({ kept }) => kept),
      numberColumn("Dropped", ({ dropped }) => dropped),
      { title: "Share kept", key: ({ share }) => share, cell: bar, kind: "number share wide-only" },
    ].filter(Boolean),
    sortedBy: 0,
    expand,
  });
}
