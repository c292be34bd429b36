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

  /** All that can be found, once each. A node's own name comes before its other names. */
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
    return [...found.values()];
  }

  remark({ taxon, node, tips, isAlias }) {
    if (taxon) return html("span", { class: "badge" }, "broken");
    if (node === undefined) return html("span", { class: "badge" }, "left out");
    if (isAlias) return quiet("is ", taxonName(tree.label(tree.inView(node))));
    return tips > 1 && quiet(counted(tips, "tip"));
  }

  /** Whole names come first, then names that start so, then the rest; each by size. */
  find(query) {
    this.all ??= this.entries();
    const best = [];
    let count = 0;
    this.all.forEach((entry) => {
      const { key, isAlias = false } = entry;
      const at = key.indexOf(query);
      if (at < 0) return;
      count++;
      const isWhole =
        (at === 0 && nameOf(key) === query) || (key.endsWith(query) && idOf(key) === query);
      const grade = (isWhole ? 0 : at === 0 ? 2 : 4) + isAlias;
      const match = { grade, ...entry };
      const order = (one, other) => one.grade - other.grade || other.tips - one.tips;
      if (best.length === MOST_MATCHES && order(match, best.at(-1)) >= 0) return;
      best.push(match);
      best.sort(order).splice(MOST_MATCHES);
    });
    return { best, count };
  }

  update() {
    const query = folded(this.box.value).trim().replace(/\s+/g, " ");
    const { best, count } = query ? this.find(query) : { best: [], count: 0 };
    this.matches = best;
    const options = best.map((match, index) =>
      html(
        "li",
        { id: `match-${index}`, role: "option", onclick: () => this.choose(match) },
        html("span", {}, taxonWithId(match.label)),
        this.remark(match),
      ),
    );
    refill(byId("matches"), options);
    const hint = data.hasAllNodes ? "" : " Not every taxon is in this report.";
    byId("match-count").textContent =
      (count > best.length ? `The first ${best.length} of ` : "") +
      `${counted(count, "match", "matches")}.${hint}`;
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
