// The open part of the synthesis as a cladogram or to a time scale.
// A row is a tip, a closed clade, or a remainder.

const ROW = 21;
const MARGIN = 12;
const WEDGE = 20;
const LEAST_STEP = 11;
const MOST_STEP = 64;
const LEAST_SPAN = 120;
const AXIS = 20;
/** The room for the words at the end of the axis. */
const AXIS_TITLE = 130;

/** A node's mark. Its shape and its branch's dashes say what its colour says. */
function glyph(standing, x, y) {
  if (standing === "conflict") return svgPath("glyph", `M${x - 5} ${y}l5 -5l5 5l-5 5z`);
  return svg("circle", { class: "glyph", cx: x, cy: y, r: standing === "plain" ? 2.5 : 3.5 });
}

/** The legend, in as many lines as a width needs. */
function drawLegend(width) {
  const branch = (kind, words) => [kind, words, [svgPath("branch", "M0 0H26"), glyph(kind, 26, 0)]];
  const hasBars = explorer.layout.scale && tree.ages.hasIntervals;
  const entries = [
    evidence && branch("support", "Supported"),
    evidence && branch("conflict", "In conflict with an input"),
    tree.hasTaxonomy && branch("taxonomy", "Taxonomy alone"),
    tree.species && branch("added", "Added, or a guess"),
    branch("plain", "Sampled tip, or implied"),
    evidence && ["", "Inputs for/against", svgText("remark", 10, 4, "3/1")],
    hasBars && ["", "95% interval of the age", intervalBar(0, 0, 30)],
  ].filter(Boolean);
  let [x, y] = [MARGIN, MARGIN];
  const parts = entries.map(([kind, words, sample]) => {
    const room = textWidth(words, "12.5px") + 52;
    if (x + room > width + MARGIN) [x, y] = [MARGIN, y + ROW];
    const transform = `translate(${x} ${y})`;
    x += room;
    return svg("g", { class: kind, transform }, sample, svgText("", 36, 4, words));
  });
  return svg("svg", { class: "small", width, height: y + MARGIN }, parts);
}

/** The words of an item: its name, and a quiet remark after it. */
function wordsOf({ node, remainder, rest, remark = "", isOpen }, members) {
  if (remainder) return { name: remainder, remark, kind: rest ? "more" : "rest" };
  if (isOpen) return { name: shortened(nameOf(tree.label(node)), 28), remark };
  const name = shortened(tree.title(node), 60);
  if (tree.tips[node] === 1) {
    const higher = tree.chainLabels(node).slice(0, -1).map(nameOf)[0] ?? "";
    const remark = name.startsWith(higher + " ") ? "" : shortened(higher, 30);
    return { name, remark, kind: slant(name) };
  }
  const share = members?.isMixed(node) ? `, ${number(members.count[node])} in ${members.name}` : "";
  const kind = slant(name) || (tree.label(node) ? "named" : "");
  return { name, remark: counted(tree.tips[node], "tip") + share, kind };
}

const greatest = (items, measure) => items.reduce((most, item) => Math.max(most, measure(item)), 0);

/** Give items, which are in preorder, their places. The time scale, if any, comes back too. */
function layOut(items, room, isTimed) {
  const rows = items.filter((item) => !item.isOpen);
  rows.forEach((item, row) => (item.y = MARGIN + ROW * (row + 0.5)));
  for (const item of items.toReversed()) {
    if (item.isOpen) item.y = (item.children[0].y + item.children.at(-1).y) / 2;
    const { name, remark } = item.words;
    item.nameWidth = name ? textWidth(name, item.isOpen ? "600 11.5px" : "600 13px") : 0;
    const wedge = remark ? WEDGE : 0;
    item.width = item.isOpen ? 0 : wedge + item.nameWidth + textWidth(remark, "11px") + 22;
  }
  const labels = greatest(rows, (item) => item.width);
  let scale;
  if (!isTimed || !tree.ages.age[items[0].node]) placeBySteps(items, rows, room - labels);
  else scale = placeInTime(items, room - Math.max(labels, AXIS_TITLE));
  const reach = greatest(rows, (item) => (item.reach ?? item.x) + item.width);
  const width = Math.ceil(Math.max(room, reach, scale ? scale.right + AXIS_TITLE : 0));
  return { width, height: rows.length * ROW + 2 * MARGIN, scale };
}

/** Rows line up if there is room for that. */
function placeBySteps(items, rows, room) {
  const place = (step) => {
    for (const item of items) {
      item.left = item.above?.x ?? MARGIN;
      item.x = item.left + Math.max(step, item.isOpen && item.nameWidth ? item.nameWidth + 12 : 0);
    }
    return greatest(rows, (item) => item.x);
  };
  let step = MOST_STEP;
  while (step > LEAST_STEP && place(step) > room) step--;
  const right = place(step);
  if (right <= room) for (const item of rows) item.x = right;
}

/** A closed clade's triangle has its `reach` at the present. */
function placeInTime(items, room) {
  const [[top], { age, high }] = [items, tree.ages];
  const left = MARGIN + Math.max(LEAST_STEP, top.isOpen ? top.nameWidth + 12 : 0);
  // The scale makes room for the intervals, unless they would squeeze the tree.
  const highest = greatest(items, ({ node }) => Math.max(high[node], age[node]));
  const oldest = Math.min(highest, 1.5 * age[top.node]);
  const scale = new TimeScale(oldest, left, Math.max(room, left + LEAST_SPAN));
  for (const item of items) {
    item.x = item.remainder ? scale.right : scale.x(age[item.node]);
    item.left = item.above?.x ?? item.x - left + MARGIN;
    if (!item.isOpen && item.isClade) item.reach = scale.right;
  }
  return scale;
}

const halo = (x, y, width, height) => svg("rect", { class: "halo", x, y, width, height, rx: 4 });

function drawRow(item, isMember) {
  const { x, y, words, isClade } = item;
  const wedge = isClade ? (item.reach ?? x + WEDGE) - x : 0;
  const half = isClade && Math.min(8.5, 3 + 1.6 * Math.log10(tree.tips[item.node]));
  const start = x + wedge + 6;
  const name = svg("tspan", { class: words.kind + (isMember ? " member" : "") }, words.name);
  const remark = words.remark && svg("tspan", { class: "remark", dx: 6 }, words.remark);
  return [
    halo(start - 4, y - 10, item.width - (isClade ? WEDGE : 0), 20),
    isClade && svgPath("wedge", `M${x} ${y}l${wedge} ${-half}v${2 * half}z`),
    isMember && memberMark(start, y),
    svgText("", start + (isMember ? 11 : 0), y + 4.5, name, remark),
  ];
}

function drawFork(item, standing) {
  const { left, x, y, node } = item;
  const name = x - left >= item.nameWidth + 8 && item.words.name;
  const counts = joined([`${tree.supporting[node]}`, tree.conflicting[node]], "/");
  const hasRoom = x - left >= counts.length * 5.5 + 8;
  return [
    halo(left + 1, y - (name ? 17 : 9), x - left + 8, name ? 30 : 22),
    name && svgText("clade", x - 7, y - 5, name),
    hasRoom && counts !== "0" && svgText("counts", x - 5, y + 11, counts),
    glyph(standing, x, y),
    svg("circle", { class: "target", cx: x, cy: y, r: 7 }),
  ];
}

/** What a screen reader says of an item, and what pointing at it shows. */
function spoken(item, isMember) {
  if (item.remainder) return item.remainder;
  const { node } = item;
  const standing = tree.standing(node);
  return joined([
    tree.title(node),
    tree.tips[node] > 1 && counted(tree.tips[node], "tip"),
    tree.supporting[node] && `${number(tree.supporting[node])} for`,
    tree.conflicting[node] && `${number(tree.conflicting[node])} against`,
    tree.ages?.age[node] && `age ${ageText(tree.ages.age[node])}`,
    standing === "taxonomy" && "taxonomy alone",
    standing === "added" && "added or guessed",
    isMember && "in the broken taxon",
  ]);
}

/** Draw the items into `frame`, and give each its `element`. Gives their layout. */
function drawTree(frame, items, { members, room, isTimed }) {
  for (const item of items) {
    item.words = wordsOf(item, members);
    item.isClade = !item.remainder && tree.tips[item.node] > 1;
  }
  const { width, height, scale } = layOut(items, room, isTimed);
  refill(filled(byId("axis"), { width, height: scale ? AXIS : 0 }), scale?.axis());
  const joins = items
    .filter((item) => item.isOpen)
    .map((item) => `M${item.x} ${item.children[0].y}V${item.children.at(-1).y}`);
  const elements = items.map((item, index) => {
    const ofRest = item.isUnsampled ? "taxonomy" : "plain";
    const standing = item.remainder ? ofRest : tree.standing(item.node);
    const isMember = !item.remainder && members?.isPure(item.node);
    item.element = svg("g", {
      id: `item-${index}`,
      class: standing,
      role: "treeitem",
      "aria-label": spoken(item, isMember),
      "aria-level": item.level,
      "aria-posinset": item.place,
      "aria-setsize": item.above?.children.length ?? 1,
      "aria-expanded": !item.remainder && tree.hasChildren(item.node) ? item.isOpen : undefined,
      "aria-selected": false,
    });
    const [behind, ...rest] = item.isOpen ? drawFork(item, standing) : drawRow(item, isMember);
    const branch = svgPath("branch", `M${item.left} ${item.y}H${item.x}`);
    return refill(item.element, behind, !item.remainder && scale?.bar(item), branch, rest);
  });
  filled(frame, sized(width, height));
  refill(frame, scale?.grid(height), svgPath("join", joins.join("")), elements);
  return { width, height, scale };
}
