// Tables that sort, filter and grow, with rows that open.

const FIRST_ROWS = 15;
const MORE_ROWS = 100;
const ALPHABET = new Intl.Collator("en", { numeric: true });

/** Add a section to the page. */
function section(id, title, help, kind = "") {
  const attributes = { id: `${id}-section`, class: `stack ${kind}`, "aria-label": title };
  return byId("main").appendChild(html("section", attributes, html("h2", {}, title), note(help)));
}

/**
 * A column has a `title`, a `cell` for each row and, if it sorts, a `key`; `kind` is its class.
 * `words` gives the text that the filter looks at, and `expand` what an opened row shows.
 */
class Table {
  limit = FIRST_ROWS;
  made = new Map();

  constructor(section, { rows, columns, nouns, words, expand, sortedBy, isDescending = false }) {
    Object.assign(this, { rows, columns, nouns, words, expand, sortedBy, isDescending });
    const label = { placeholder: `Filter ${nouns[1]}`, "aria-label": `Filter ${nouns[1]}` };
    const oninput = () => this.draw(FIRST_ROWS);
    this.filter = html("input", { type: "search", class: "screen-only", ...label, oninput });
    this.headings = columns.map((column, index) => {
      const onclick = () => this.sort(index);
      const title = column.key ? button({ onclick }, column.title) : column.title;
      return html("th", { scope: "col", class: column.kind }, title);
    });
    this.body = html("tbody", {});
    this.status = html("span", { class: "quiet", role: "status" });
    this.more = button({ class: "screen-only", onclick: () => this.grow() }, "Show more");
    const table = html("table", {}, html("thead", {}, html("tr", {}, this.headings)), this.body);
    const foot = div("row spaced small", this.status, this.more);
    filled(section, {}, rows.length > FIRST_ROWS && this.filter, div("table card", table), foot);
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
    const [next] = this.draw(first + MORE_ROWS)[first];
    next.querySelector("button, input").focus({ preventScroll: true });
  }

  /** Gives the elements of the rows that are shown. */
  draw(limit = this.limit) {
    this.limit = limit;
    const query = folded(this.filter.value).trim();
    const { key } = this.columns[this.sortedBy];
    const sign = this.isDescending ? -1 : 1;
    const rows = this.rows
      .filter((row) => !query || folded(this.words(row)).includes(query))
      .map((row) => [key(row), row])
      .sort(([a], [b]) => sign * (typeof a === "number" ? a - b : ALPHABET.compare(a, b)));
    const shown = rows.slice(0, limit).map(([, row]) => this.elements(row));
    refill(this.body, shown);
    const order = this.isDescending ? "descending" : "ascending";
    for (const title of this.headings) title.removeAttribute("aria-sort");
    this.headings[this.sortedBy].setAttribute("aria-sort", order);
    this.status.textContent = `${number(shown.length)} of ${counted(rows.length, ...this.nouns)}`;
    this.more.hidden = shown.length === rows.length;
    return shown;
  }

  /** A row's element and the one that opens under it. They are kept, and so stay open. */
  elements(row) {
    if (this.made.has(row)) return this.made.get(row);
    const content = html("td", { colspan: this.columns.length });
    const below = html("tr", { class: "opened", hidden: "" }, content);
    const onclick = ({ currentTarget }) => {
      if (!content.firstChild) refill(content, div("stack", this.expand(row)));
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

function numberColumn(title, key, kind = "") {
  return { title, key, cell: (row) => number(key(row)), kind: `number ${kind}` };
}

const textColumn = (title, key) => ({ title, key, cell: key });

function brokenTable() {
  const help = `A broken taxon is no clade of the synthesis, so it names no node.
    Open one to see the trees that overrule it.`;
  const part = section("broken", "Broken taxa", help);
  if (!data.broken.length) return part.append(para("No taxon is broken."));
  const name = ([label]) => label;
  const facts = ([, node]) => evidence.againstTaxon(node);
  const winners = (taxon) => overruledBy(facts(taxon), 3);
  const inTree = (taxon) => () => {
    details.showTaxon(taxon);
    explorer.takeFocus();
  };
  new Table(part, {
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
      whyBroken(taxon, facts(taxon)),
      html("p", { class: "screen-only" }, link(inTree(taxon), "Show its members in the tree")),
    ],
  });
  part.querySelector(".opener").click();
}

function droppedClade(node) {
  const facts = evidence.againstClade(node);
  const { members } = facts;
  const name = data.studies.names[node];
  const ends = [...new Set([members[0], members.at(-1)])].filter((tip) => tip !== undefined);
  const rest = members.length > 2 ? ` and ${number(members.length - 2)} more` : "";
  const summary = [
    name && [bold(taxonName(name)), evidence.dissolved[node] ? ": " : " (the name only): "],
    ends.map((tip, index) => [index > 0 && ", ", taxonName(tree.labels[tip])]),
    rest,
    quiet(` · overruled by ${overruledBy(facts, 2)}`),
  ];
  const why = div("stack");
  const ontoggle = () => why.firstChild || refill(why, whyDropped(node, facts));
  return html("details", { ontoggle }, html("summary", {}, summary), why);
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
  const rooting = ({ position }) => data.rootings[position] ?? "";
  const expand = ({ source, position, dropped }) => {
    const nodes = evidence.droppedBy(position);
    const instead = dropped ? "Its dropped clades are not in this report." : "It lost no clade.";
    const list = nodes.length ? growingList(nodes, droppedClade, 10, "dropped") : para(instead);
    return [note(source), list];
  };
  const winners = data.weights ? "that weighed more in the vote" : "kept before it";
  const help = `A clade is dropped only if it conflicts with those ${winners}.
    Open an input to see which it lost, and why.`;
  new Table(section("inputs", "Inputs", help), {
    rows,
    nouns: ["input", "inputs"],
    words: (row) => `${row.id} ${rooting(row)}`,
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
