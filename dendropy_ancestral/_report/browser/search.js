// The search box: nodes by any of their names or ids, broken taxa, and names that were left out.

const MOST_MATCHES = 12;

class Search {
  box = byId("search");
  matches = [];

  constructor() {
    this.box.addEventListener("input", () => this.update());
    this.box.addEventListener("keydown", (event) => this.press(event));
    this.box.addEventListener("blur", () => this.setOpen(false));
    byId("found").addEventListener("mousedown", (event) => event.preventDefault());
    document.addEventListener("keydown", (event) => {
      const { key, target, ctrlKey, metaKey } = event;
      if (key !== "/" || target.matches("input") || ctrlKey || metaKey) return;
      event.preventDefault();
      this.box.focus();
      this.box.select();
    });
  }

  /** All that can be found, the largest first. A node's own name comes before its other names. */
  entries() {
    const found = new Map();
    const add = (label, node, more) => {
      const entry = { label, key: folded(label), node, tips: tree.tips[node] ?? 0, ...more };
      const id = `${tree.inView(node)} ${entry.key}`;
      if (label && !found.has(id)) found.set(id, entry);
    };
    tree.labels.forEach((label, node) => add(label, node));
    for (const taxon of data.broken) add(taxon[0], undefined, { taxon, tips: taxon[2] });
    for (const [name, node] of data.synonyms) add(name, node, { isAlias: true });
    for (const review of reviews.filter(({ isSearched }) => isSearched)) {
      for (const row of review.rows) add(review.name(row), row.node, { row, isAlias: true });
    }
    return [...found.values()].sort((one, other) => other.tips - one.tips);
  }

  remark({ taxon, node, tips, isAlias }) {
    if (node === undefined) return html("b", { class: "against" }, taxon ? "broken" : "left out");
    if (isAlias) return quiet("is ", taxonName(tree.label(tree.inView(node))));
    return tips > 1 && quiet(counted(tips, "tip"));
  }

  /** Whole names come first, then names that start so, then the rest; each by size. */
  find(query) {
    this.all ??= this.entries();
    const grades = [[], [], [], [], [], []];
    for (const entry of this.all) {
      const { key, isAlias = false } = entry;
      const at = key.indexOf(query);
      if (at < 0) continue;
      const isWhole = at === 0 ? nameOf(key) === query : key.endsWith(query) && idOf(key) === query;
      grades[(isWhole ? 0 : at === 0 ? 2 : 4) + isAlias].push(entry);
    }
    return grades.flat();
  }

  update() {
    const query = folded(this.box.value).trim().replace(/\s+/g, " ");
    const all = query ? this.find(query) : [];
    this.matches = all.slice(0, MOST_MATCHES);
    const option = (match, index) => {
      const onclick = () => this.choose(match);
      const parts = [span("", taxonWithId(match.label)), this.remark(match)];
      return html("li", { id: `match-${index}`, class: "row", role: "option", onclick }, parts);
    };
    refill(byId("matches"), this.matches.map(option));
    const hint = data.hasAllNodes ? "" : " Not every taxon is in this report.";
    const first = all.length > MOST_MATCHES && `The first ${MOST_MATCHES} of `;
    refill(byId("match-count"), first, counted(all.length, "match", "matches"), ".", hint);
    this.setOpen(Boolean(query));
    this.highlight(0);
  }

  setOpen(isOpen) {
    byId("found").hidden = !isOpen;
    this.box.setAttribute("aria-expanded", isOpen);
    this.box.removeAttribute("aria-activedescendant");
  }

  highlight(index) {
    this.index = index;
    [...byId("matches").children].forEach((option, at) => {
      option.setAttribute("aria-selected", at === index);
      if (at === index) this.box.setAttribute("aria-activedescendant", option.id);
    });
  }

  choose({ taxon, node, row }) {
    this.setOpen(false);
    if (taxon) details.showTaxon(taxon);
    else if (node === undefined) return row.review.visit(row);
    else explorer.reveal(tree.inView(node));
    explorer.takeFocus();
  }

  press(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const { length } = this.matches;
    if (event.isComposing) return;
    if (step && byId("found").hidden) this.update();
    else if (step && length) this.highlight((this.index + step + length) % length);
    else if (event.key === "Enter" && length) this.choose(this.matches[this.index]);
    else if (event.key === "Escape" && !byId("found").hidden) this.setOpen(false);
    else return;
    event.preventDefault();
  }
}
