// Conflicts, drawn as small trees side by side, and the inputs on each side of them.

/** A cladogram with aligned tips. The tips in `marked` and the clade `disputed` stand out. */
function smallTree({ parent, labels, remarks, marked = [], disputed }) {
  const STEP = 16;
  const rowHeight = 28;
  const nodes = [...parent.keys()];
  const isTip = (node) => parent[node + 1] !== node;
  const words = (text) => shortened(nameOf(text ?? ""), 44);
  const name = (node) => words(labels[node] ?? remarks[node]);
  const [x, y, newick] = [[], [], []];
  let rows = 0;
  for (const node of nodes) {
    const room = isTip(node) || !name(node) ? 0 : textWidth(name(node), "600 11.5px") + 9;
    x[node] = (node ? x[parent[node]] : 2) + Math.max(node ? STEP : 8, room);
    if (isTip(node)) y[node] = rowHeight * rows++ + 17;
  }
  const right = Math.max(...x);
  for (const node of nodes.toReversed()) {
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
    const line = svgPath(
      isDisputed ? "join disputed" : "join",
      `M${left} ${top}V${y[node]}H${x[node]}`,
    );
    if (!isTip(node)) return [line, svgText("clade", x[node] - 4, y[node] - 5, name(node))];
    const [isMember, remark] = [marked.includes(node), words(labels[node] && remarks[node])];
    const widths = [textWidth(name(node), "600 12.5px"), textWidth(remark, "11px")];
    width = Math.max(width, right + 12 + Math.max(...widths));
    return [
      line,
      isMember && memberMark(right - 3, y[node]),
      svgText(slant(name(node)) + (isMember ? " member" : ""), right + 8, y[node] + 4, name(node)),
      svgText("remark", right + 8, y[node] + 15, remark),
    ];
  });
  const frame = sized(width, rowHeight * rows + 8);
  return svg("svg", { ...frame, class: "small-tree", role: "img", "aria-label": newick[0] }, parts);
}

/** The taxonomy stands after the inputs, and the synthesis has no position. */
const sourceName = (position) =>
  position === undefined ? "Synthesis" : (data.inputs[position]?.[0] ?? "Taxonomy");

const chips = (items, draw) => growingList(items, draw, 8, "chips row small");
const inputList = (inputs) => chips(inputs, ({ position }) => span("", sourceName(position)));

/** The inputs "for" or "against" a clade, of which the page may lack some of the `count`. */
function inputsOnSide(side, words, inputs, count = inputs.length, draw = inputList) {
  const weight = inputs.reduce((sum, { position }) => sum + (data.weights?.[position] ?? 1), 0);
  const lacking = count - inputs.length;
  const weighed = !lacking && weight !== count && `, of weight ${number(weight)}`;
  return [
    html("h4", { class: side }, words, count ? counted(count, "input") : "no input", weighed),
    draw(inputs),
    lacking > 0 && note(`${number(lacking)} of them are not in this report.`),
  ];
}

/** The short names of the inputs that overrule a taxon or a clade. */
function winnersOf({ opponents, witness }) {
  const positions = witness?.positions.slice(0, -1) ?? opponents.map(({ position }) => position);
  return [...new Set(positions)].map(sourceName);
}

/** Who overrules a taxon or a clade, in a few words. */
function overruledBy(facts, most) {
  const names = winnersOf(facts);
  if (!names.length) return facts.members ? "what was kept before it" : "trees not in this report";
  return listed(names, most) + (facts.witness && names.length > 1 ? " together" : "");
}

function treeFigure(drawing, hasLost) {
  const { position } = drawing;
  const isRanked = position in data.inputs && !data.weights;
  const facts = [isRanked && `rank ${number(position + 1)}`, hasLost && "overruled"];
  const caption = html("figcaption", {}, bold(sourceName(position)), " ", quiet(joined(facts)));
  return html("figure", { class: hasLost ? "lost" : "won" }, caption, smallTree(drawing));
}

/** ((a,b),c) on nodes of the synthesis, as the study at `root`, if any, has them. */
function tripleTree({ position, root }, tips, members, cladeName) {
  const remark = (tip) => {
    const taxon = root >= 0 ? evidence.standsFor(evidence.studies.tip.indexOf(tip, root)) : "";
    return taxon && `for ${taxon}`;
  };
  return {
    position,
    parent: [-1, 0, 1, 1, 0],
    labels: [null, null, ...tips.map((tip) => tree.labels[tip])],
    remarks: [null, cladeName, ...tips.map(remark)],
    marked: members.map((tip) => tips.indexOf(tip) + 2),
    disputed: 1,
  };
}

/**
 * A tree that puts a member of a group with an outsider, beside the tree that has the group.
 * Each is given by its `position` and `root`, or by neither if it is the synthesis, which wins.
 */
function pairOfTrees(tips, splitter, holder, name) {
  const [member, outsider, other] = tips;
  const members = [member, other];
  const split = tripleTree(splitter, tips, members);
  const held = tripleTree(holder, [...members, outsider], members, name);
  const [winner, loser] = holder.position === undefined ? [held, split] : [split, held];
  const [first, second, third] = tips.map((tip) => taxonName(tree.labels[tip]));
  const source = bold(sourceName(splitter.position));
  return [
    para(source, " puts ", first, " closer to ", second, " than to ", third, "."),
    div("side-by-side row", treeFigure(winner, false), treeFigure(loser, true)),
  ];
}

/** Buttons that choose among some inputs, and how the chosen one conflicts with `holder`. */
function conflictChooser(inputs, holder = {}, name) {
  const draw = (input) => pairOfTrees(evidence.triple(input), input, holder, name);
  const view = div("stack", inputs.slice(0, 1).map(draw));
  const choices = chips(inputs, (input) => {
    const onclick = ({ currentTarget }) => {
      choices.querySelector("[aria-pressed=true]").setAttribute("aria-pressed", false);
      currentTarget.setAttribute("aria-pressed", true);
      refill(view, draw(input));
    };
    return button({ "aria-pressed": input === inputs[0], onclick }, sourceName(input.position));
  });
  return [choices, view];
}

function witnessTrees({ positions, trees, isMinimal }, winners) {
  const verb = winners.length > 1 ? " together overrule it." : " overrules it.";
  const isLoser = (tree) => tree === trees.at(-1) && tree.position === positions.at(-1);
  const figures = trees.map((tree) => treeFigure(tree, isLoser(tree)));
  const rest = positions.length - trees.length;
  return [
    para(bold(listed(winners, 5)), verb, " No tree can show all of these at once."),
    div("side-by-side row", figures),
    rest > 0 && note(`Too many or too large to draw: ${counted(rest, "more tree")}.`),
    !isMinimal && note("The search for a smaller conflict was cut short: this may not be minimal."),
  ];
}

/** Why a taxon or a clade lost. `request` is how to ask for a conflict that the page lacks. */
function whyItLost(facts, name, request) {
  const { witness, opponents } = facts;
  if (witness) return witnessTrees(witness, winnersOf(facts));
  if (opponents.length) {
    const [choices, view] = conflictChooser(opponents, facts, name);
    const title = heading(`Contradicted by ${counted(opponents.length, "input")}`);
    return [view, opponents.length > 1 && [title, choices]];
  }
  const why = facts.members
    ? "No one input contradicts it on three tips, and the report has not searched further."
    : "The trees that overrule it are not in this report.";
  const tips = facts.side && evidence.tripleOfSynthesis(facts.side);
  const advice = para(why, " To see who overrules it, use ", html("code", {}, request), ".");
  return [tips && pairOfTrees(tips, {}, facts, name), advice];
}

function whyBroken([label], facts) {
  const word = idOf(label) || label;
  const quoted = /^[\w.-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  return whyItLost(facts, label, `--explain ${quoted}`);
}

/** After a vote, it adds who was for the clade and who against. */
function whyDropped(node, facts) {
  const { dropped, names } = data.studies;
  const request = `synthesis.explain(synthesis.dropped_clades[${dropped.indexOf(node)}])`;
  const votes = data.weights && facts.side && evidence.compare(facts.side);
  return [
    whyItLost(facts, names[node], request),
    votes && inputsOnSide("for", "For it: ", votes.supporting),
    votes && inputsOnSide("against", "Against it: ", votes.conflicting),
  ];
}
