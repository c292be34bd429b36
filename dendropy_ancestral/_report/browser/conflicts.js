// Conflicts, drawn as small trees side by side.

/** A cladogram with aligned tips. The tips in `marked` and the clade `disputed` stand out. */
function smallTree({ parent, labels, remarks, marked = [], disputed }) {
  const STEP = 16;
  const rowHeight = 28;
  const nodes = [...parent.keys()];
  const isTip = (node) => parent[node + 1] !== node;
  const words = (text) => shortened(nameOf(text ?? ""), 44);
  const name = (node) => words(labels[node] ?? remarks[node]);
  const remark = (node) => (labels[node] ? words(remarks[node]) : "");
  const x = [];
  const y = [];
  const newick = [];
  let rows = 0;
  for (const node of nodes) {
    const room = isTip(node) || !name(node) ? 0 : textWidth(name(node), "600 11px") + 9;
    x[node] = (node ? x[parent[node]] : 2) + Math.max(node ? STEP : 8, room);
    if (isTip(node)) y[node] = rowHeight * rows++ + 17;
  }
  const right = Math.max(...x);
  for (const node of [...nodes].reverse()) {
    const below = nodes.filter((child) => parent[child] === node);
    if (below.length) y[node] = (y[below[0]] + y[below.at(-1)]) / 2;
    else x[node] = right;
    const inside = below.map((child) => newick[child]).join(", ");
    newick[node] = (below.length ? `(${inside})` : "") + name(node);
  }
  let width = 0;
  const parts = nodes.map((node) => {
    const [left, top] = node ? [x[parent[node]], y[parent[node]]] : [2, y[0]];
    const isDisputed = node === disputed || parent[node] === disputed;
    const d = `M${left} ${top}V${y[node]}H${x[node]}`;
    const line = svg("path", { d, class: isDisputed ? "disputed" : undefined });
    if (!isTip(node)) {
      return [line, svg("text", { x: left + 4, y: y[node] - 5, class: "clade" }, name(node))];
    }
    const kinds = [isBinomial(name(node)) && "species", marked.includes(node) && "member"];
    const widths = [textWidth(name(node), "600 12.5px"), textWidth(remark(node), "10px")];
    width = Math.max(width, right + 12 + Math.max(...widths));
    return [
      line,
      marked.includes(node) &&
        svg("rect", { x: right - 3, y: y[node] - 3.5, width: 7, height: 7, class: "member" }),
      svg(
        "text",
        { x: right + 8, y: y[node] + 4, class: kinds.filter(Boolean).join(" ") },
        name(node),
      ),
      remark(node) && svg("text", { x: right + 8, y: y[node] + 15, class: "remark" }, remark(node)),
    ];
  });
  const height = rowHeight * rows + 8;
  const frame = { width, height, viewBox: `0 0 ${width} ${height}` };
  return svg("svg", { ...frame, class: "small-tree", role: "img", "aria-label": newick[0] }, parts);
}

class ConflictViews {
  /** The taxonomy stands after the inputs, and the synthesis has no position. */
  source(position) {
    return position === undefined ? "Synthesis" : (data.inputs[position]?.[0] ?? "Taxonomy");
  }

  inputList(inputs) {
    const chip = ({ position }) => html("span", {}, this.source(position));
    return growingList(inputs, chip, 8, "chips");
  }

  /** How many inputs there are and, where a vote's weights differ, how much they weigh. */
  tally(count, inputs) {
    const { weights } = data;
    const weight = inputs.reduce((sum, { position }) => sum + (weights?.[position] ?? 1), 0);
    const isWeighed = inputs.length === count && weight !== count;
    return count
      ? counted(count, "input") + (isWeighed ? `, of weight ${number(weight)}` : "")
      : "no input";
  }

  /** Who was for a clade that lost a vote, and who against. */
  votes({ side }) {
    if (!data.weights || !side) return [];
    const { supporting, conflicting } = evidence.compare(side);
    const part = (kind, words, inputs) => [
      html("h4", { class: kind }, `${words} it: ${this.tally(inputs.length, inputs)}`),
      this.inputList(inputs),
    ];
    return [...part("for", "For", supporting), ...part("against", "Against", conflicting)];
  }

  /** The short names of the inputs that overrule a taxon or a clade. */
  winners({ opponents, witness }) {
    const positions = witness?.positions.slice(0, -1) ?? opponents.map(({ position }) => position);
    return [...new Set(positions)].map((position) => this.source(position));
  }

  /** Who overrules a taxon or a clade, in a few words. */
  overruledBy(facts, most) {
    const names = this.winners(facts);
    if (!names.length)
      return facts.members ? "what was kept before it" : "trees not in this report";
    return listed(names, most) + (facts.witness && names.length > 1 ? " together" : "");
  }

  figure(position, drawing, hasLost) {
    const isRanked = position in data.inputs && !data.weights;
    const facts = [isRanked && `rank ${number(position + 1)}`, hasLost && "overruled"];
    const caption = [bold(this.source(position)), " ", quiet(facts.filter(Boolean).join(", "))];
    return html(
      "figure",
      { class: hasLost ? "lost" : "won" },
      html("figcaption", {}, caption),
      smallTree(drawing),
    );
  }

  /** ((a,b),c) on nodes of the synthesis, as the study at `root`, if any, has them. */
  tripleTree(tips, members, root, cladeName) {
    const { studies } = evidence;
    const remarks = { 1: cladeName };
    tips.forEach((tip, index) => {
      const taxon = root !== undefined && evidence.standsFor(studies.tip.indexOf(tip, root));
      if (taxon) remarks[index + 2] = `for ${taxon}`;
    });
    return {
      parent: [-1, 0, 1, 1, 0],
      labels: [null, null, ...tips.map((tip) => tree.labels[tip])],
      remarks,
      marked: members.map((tip) => tips.indexOf(tip) + 2),
      disputed: 1,
    };
  }

  /**
   * A tree that puts a member of a group with an outsider, beside the tree that has the group.
   * Each is given by its `position` and `root`, or by neither if it is the synthesis.
   */
  pair(tips, splitter, holder, { name, holderWins = false }) {
    const [member, outsider, other] = tips;
    const members = [member, other];
    const split = this.tripleTree(tips, members, splitter.root);
    const held = this.tripleTree([...members, outsider], members, holder.root, name);
    const figures = [
      this.figure(splitter.position, split, holderWins),
      this.figure(holder.position, held, !holderWins),
    ];
    const [first, second, third] = tips.map((tip) => taxonName(tree.labels[tip]));
    return [
      para(
        bold(this.source(splitter.position)),
        " puts ",
        first,
        " closer to ",
        second,
        " than to ",
        third,
        ".",
      ),
      html("div", { class: "side-by-side" }, holderWins ? figures.reverse() : figures),
    ];
  }

  /** Buttons that choose among inputs, and a view of the chosen one. */
  chooser(inputs, draw) {
    const [chosen] = inputs;
    const view = html("div", { class: "conflict" }, chosen && draw(chosen));
    const chip = (input) => {
      const onclick = ({ currentTarget }) => {
        chips.querySelector("[aria-pressed=true]")?.setAttribute("aria-pressed", false);
        currentTarget.setAttribute("aria-pressed", true);
        refill(view, draw(input));
      };
      return button({ "aria-pressed": input === chosen, onclick }, this.source(input.position));
    };
    const chips = growingList(inputs, chip, 8, "chips");
    return [chips, view];
  }

  /** How each of the inputs that conflict with a node of the synthesis does so. */
  withNode(inputs) {
    const draw = (input) => this.pair(evidence.triple(input), input, {}, { holderWins: true });
    return data.relations ? this.inputList(inputs) : this.chooser(inputs, draw);
  }

  witness({ positions, trees, isMinimal }, winners) {
    const verb = winners.length > 1 ? " together overrule it." : " overrules it.";
    const isLoser = (tree) => tree === trees.at(-1) && tree.position === positions.at(-1);
    const figures = trees.map((tree) => this.figure(tree.position, tree, isLoser(tree)));
    const rest = positions.length - trees.length;
    return html(
      "div",
      { class: "conflict" },
      para(bold(listed(winners, 5)), verb, " No tree can show all of these at once."),
      html("div", { class: "side-by-side" }, figures),
      rest > 0 && note(`Too many or too large to draw: ${counted(rest, "more tree")}.`),
      !isMinimal &&
        note("The search for a smaller conflict was cut short: this may not be minimal."),
    );
  }

  /** Why a taxon or a clade lost. `request` is how to ask for a conflict that the page lacks. */
  explanation(facts, name, request) {
    if (facts.witness) return [this.witness(facts.witness, this.winners(facts))];
    if (!facts.opponents.length) {
      const why = facts.members
        ? "No one input contradicts it on three tips, and the report has not searched further."
        : "The trees that overrule it are not in this report.";
      const tips = facts.side && evidence.tripleOfSynthesis(facts.side);
      return [
        tips && html("div", { class: "conflict" }, this.pair(tips, {}, facts, { name })),
        para(why, " To see who overrules it, use ", html("code", {}, request), "."),
      ];
    }
    const draw = (opponent) => this.pair(evidence.triple(opponent), opponent, facts, { name });
    const [chips, view] = this.chooser(facts.opponents, draw);
    const title = heading(`Contradicted by ${counted(facts.opponents.length, "input")}`);
    return facts.opponents.length > 1 ? [view, title, chips] : [view];
  }

  taxon([label], facts) {
    const word = idOf(label) || label;
    const quoted = /^[\w.-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
    return this.explanation(facts, label, `--explain ${quoted}`);
  }

  clade(node, facts) {
    const { dropped, names } = data.studies;
    const request = `synthesis.explain(synthesis.dropped_clades[${dropped.indexOf(node)}])`;
    return [...this.explanation(facts, names[node], request), ...this.votes(facts)];
  }
}
