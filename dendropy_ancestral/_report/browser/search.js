// The search box: named nodes and broken taxa, by name or id.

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

  /** Entries are the nodes of the tree, and after them the broken taxa. */
  entry(index) {
    const taxon = data.broken[index - tree.size];
    return taxon
      ? { taxon, label: taxon[0], tips: taxon[2] }
      : { node: index, label: tree.labels[index], tips: tree.tips[index] };
  }

  /** Whether the tree of the listed species has a node of the synthesis under the same name. */
  isTwin(node) {
    const { first, origin = [] } = tree.species ?? {};
    this.twins ??= new Map(origin.map((source, at) => [source, first + at]));
    return this.keys[node] === this.keys[this.twins.get(node)];
  }

  /** Whole names come first, then names that start so, then the rest; each by size. */
  find(query) {
    this.keys ??= [...tree.labels, ...data.broken.map(([label]) => label)].map(folded);
    const best = [];
    let count = 0;
    this.keys.forEach((key, index) => {
      const at = key.indexOf(query);
      if (at < 0 || this.isTwin(index)) return;
      count++;
      const isWhole =
        (at === 0 && nameOf(key) === query) || (key.endsWith(query) && idOf(key) === query);
      const grade = isWhole ? 0 : at === 0 ? 1 : 2;
      const match = { grade, ...this.entry(index) };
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
        match.taxon
          ? html("span", { class: "badge" }, "broken")
          : match.tips > 1 && quiet(counted(match.tips, "tip")),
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

  choose({ taxon, node }) {
    if (taxon) details.showTaxon(taxon);
    else explorer.reveal(node);
    explorer.takeFocus();
    this.setOpen(false);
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
