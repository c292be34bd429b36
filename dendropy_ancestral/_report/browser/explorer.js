// Which part of a tree is open and selected.

const CHILDREN_AT_FIRST = 40;
const MORE_CHILDREN = 200;
/** A clade of up to this many tips is opened in full. */
const SMALL_CLADE = 60;
/** So is one of this many listed species. */
const SMALL_LIST = 2000;
const LEAST_ROWS = 24;
/** A clade of up to this many tips shows all its children. */
const TINY_CLADE = 12;
const MOST_MEMBER_ROWS = 120;
/** How far one step out goes along a ladder of unnamed nodes. */
const ZOOM_LEVELS = 6;
const SCROLL_BAR = 18;

class Explorer {
  frame = byId("tree");
  canvas = byId("canvas");
  isTimed = Boolean(tree.ages);

  /** Start afresh from the clade `top`, with the way to `target` open and that node selected. */
  show(top, { target = top, members = this.members, isQuiet = false } = {}) {
    this.members = members;
    this.startAt(top, new Set());
    for (let node = target; node !== top; node = tree.above(node)) {
      this.pinned.add(node);
      this.open.add(tree.above(node));
    }
    if (tree.hasChildren(target)) this.open.add(target);
    if (members?.isMixed(top) && tree.tips[top] > this.rows) this.unfoldMembers();
    else this.unfold(target);
    this.canvas.scrollTo(0, 0);
    this.draw({ node: target });
    if (target !== top) this.scrollTo(this.current, true);
    if (!isQuiet) details.showNode(target);
  }

  /** `pinned` are the children that have a row, however small they are. */
  startAt(top, pinned) {
    Object.assign(this, { top, pinned, root: tree.rootOf(top), open: new Set() });
    for (let node = top; this.isWhole(top) && node < tree.end[top]; node++) this.flip(node);
    this.drawLineage();
  }

  flip(node) {
    if (tree.hasChildren(node) && !this.open.delete(node)) this.open.add(node);
  }

  /** Whether a clade starts open in full. */
  isWhole(clade) {
    return tree.tips[clade] <= (tree.isListed(clade) ? SMALL_LIST : 0);
  }

  /** Go from the listed species to the synthesis, or back. */
  switchTrees() {
    const { node } = this.current;
    const other = tree.isListed(node) ? (tree.inSynthesis(node) ?? 0) : tree.inView(node);
    this.reveal(other === node ? tree.species.first : other);
  }

  switchScale() {
    this.isTimed = !this.isTimed;
    this.draw(this.current);
  }

  /** Bring the reader from a table to the tree. */
  takeFocus() {
    byId("tree-section").scrollIntoView({ block: "nearest" });
    this.frame.focus({ preventScroll: true });
  }

  visit(node) {
    this.reveal(node);
    this.takeFocus();
  }

  /** How many rows can be seen at once. */
  get rows() {
    return Math.max(LEAST_ROWS, Math.floor((this.canvas.offsetHeight - 2 * MARGIN) / ROW));
  }

  /** The largest clade around a node whose tips all fit in view, or else the node. */
  surroundings(node) {
    const root = tree.rootOf(node);
    if (this.isWhole(root)) return root;
    while (node !== root && tree.tips[tree.above(node)] <= this.rows) node = tree.above(node);
    return node;
  }

  /** Show a node among its nearest relatives. */
  reveal(node, members = null) {
    const target = tree.bottom[node];
    const near = this.surroundings(target);
    const isAlone = tree.tips[near] <= TINY_CLADE && near !== tree.rootOf(near);
    this.show(isAlone ? tree.above(near) : near, { members, target });
  }

  /** Open the weightiest of the closed clades in view, again and again, while rows are left. */
  openByWeight(rows, weigh) {
    const closed = this.items().filter((item) => !item.isOpen);
    const waiting = [];
    const wait = (items, above) => {
      const clades = items.filter(({ node, remainder }) => !remainder && tree.hasChildren(node));
      for (const { node } of clades) waiting.push({ node, weight: weigh(node, above) });
    };
    wait(closed);
    let used = closed.length;
    while (waiting.length) {
      waiting.sort((one, other) => one.weight - other.weight);
      const next = waiting.pop();
      if (!next.weight) break;
      const children = this.childItems(next.node);
      const added = Math.max(children.length - 1, 1);
      if (used + added > rows) continue;
      this.open.add(next.node);
      used += added;
      wait(children, next);
    }
  }

  /** Unnamed clades open before named ones, so that the rows tend to be familiar groups. */
  unfold(target) {
    const rows = tree.tips[this.top] <= SMALL_CLADE ? 2 * SMALL_CLADE : this.rows;
    this.openByWeight(rows, (node, above) => {
      const atFirst = tree.holds(target, node) ? 1 : 0.01;
      const share = above ? above.weight / tree.tips[above.node] : atFirst;
      return share * tree.tips[node] * (tree.label(node) ? 0.04 : 0.9);
    });
  }

  /** Open just enough to tell the members of a broken taxon from the rest. */
  unfoldMembers() {
    const { members } = this;
    const weigh = (node) => (members.isMixed(node) ? members.count[node] : 0);
    this.openByWeight(MOST_MEMBER_ROWS, weigh);
  }

  /** The children that stand out in a polytomy: not its specks, nor what no input places. */
  mainChildren(node, children) {
    const { tips, sampled } = tree;
    const isSmall = tips[node] <= TINY_CLADE || tips[this.root] <= SMALL_CLADE;
    if (isSmall || this.isWhole(this.top)) return children;
    const isMain = (child) =>
      tips[child] * (sampled[child] || tips[child] > SMALL_CLADE ? 50 : 8) >= tips[node];
    const main = children.filter(isMain);
    return main.length ? main : children.slice(0, CHILDREN_AT_FIRST);
  }

  /** The items below an open node. Lesser children share one, the remainder, until it is opened. */
  childItems(node) {
    const { tips } = tree;
    const all = tree.children(node);
    const marked = this.members ? all.filter((child) => this.members.count[child]) : [];
    const wanted = new Set(this.mainChildren(node, all).concat(marked.slice(0, CHILDREN_AT_FIRST)));
    const rest = all.filter((child) => !wanted.has(child) && !this.pinned.has(child));
    const hidden = new Set(rest.length > 1 && all.length > 3 ? rest : []);
    const shown = all.filter((child) => !hidden.has(child));
    // Small clades first make a ladder read from the top; a long list reads best largest first.
    if (shown.length < CHILDREN_AT_FIRST) shown.sort((one, other) => tips[one] - tips[other]);
    return [...this.remainders(node, shown, [...hidden]), ...shown.map((node) => ({ node }))];
  }

  /** The row, if one is needed, for the children that have none and the tips that are left out. */
  remainders(node, shown, rest) {
    const leftOut = tree.tips[node] - tree.tipsIn(shown) - tree.tipsIn(rest);
    if (!rest.length) {
      const remainder = `${counted(leftOut, "tip")} not in this report`;
      return leftOut ? [{ node, remainder, isUnsampled: tree.hasTaxonomy }] : [];
    }
    const tips = tree.tipsIn(rest);
    const areTips = tips === rest.length;
    const sizes = [!areTips && counted(tips, "tip"), leftOut && `${number(leftOut)} left out`];
    const remainder = `${number(rest.length)} more ${areTips ? "tips" : "branches"}…`;
    const isUnsampled = tree.hasTaxonomy && rest.every((child) => !tree.sampled[child]);
    return [{ node, remainder, remark: joined(sizes, ", and "), rest, isUnsampled }];
  }

  /** What is in view, in preorder. A remainder's `node` is the clade that it is the rest of. */
  items() {
    const items = [];
    const pending = [{ node: this.top, level: 1, place: 1 }];
    while (pending.length) {
      const item = pending.pop();
      const { node } = item;
      items.push(item);
      item.isOpen = !item.remainder && this.open.has(node);
      if (!item.isOpen) continue;
      const below = { above: item, level: item.level + 1 };
      item.children = this.childItems(node).map((own, at) => ({ ...own, ...below, place: at + 1 }));
      for (const child of item.children.toReversed()) pending.push(child);
    }
    return items;
  }

  /** Draw the view, with the item that is like `wanted` as the current one. */
  draw(wanted, room = this.canvas.offsetWidth - SCROLL_BAR) {
    this.room = this.canvas.offsetWidth;
    this.shown = this.items();
    const { members, isTimed } = this;
    this.layout = drawTree(this.frame, this.shown, { members, isTimed, room });
    refill(byId("legend"), drawLegend(room));
    byId("timed").setAttribute("aria-pressed", isTimed);
    const isWanted = (item) => item.node === wanted.node && item.remainder === wanted.remainder;
    this.mark(this.shown.find(isWanted) ?? this.shown[0]);
  }

  drawLineage() {
    const clades = [];
    for (let node = tree.above(this.top); node >= 0; node = tree.above(node)) {
      if (tree.labels[node] || tree.labels[tree.top[node]] || node === this.root) clades.push(node);
    }
    const nearest = clades.length > 7 ? [...clades.slice(0, 5), -1, this.root] : clades;
    const step = (node) => {
      const go = () => {
        this.show(node);
        this.takeFocus();
      };
      return node < 0 ? "…" : link(go, nameOf(tree.label(node)) || "Root");
    };
    const here = tree.label(this.top) || this.top !== this.root ? tree.title(this.top) : "Root";
    const steps = nearest.reverse().map((node) => [step(node), quiet(" › ")]);
    refill(byId("lineage"), steps, bold(shortened(here, 80)));
    byId("listed").setAttribute("aria-pressed", tree.isListed(this.top));
    byId("wider").setAttribute("aria-disabled", this.top === this.root);
  }

  mark(item) {
    this.current?.element.setAttribute("aria-selected", false);
    this.current = item;
    item.element.setAttribute("aria-selected", true);
    this.frame.setAttribute("aria-activedescendant", item.element.id);
  }

  select(item) {
    if (!item) return;
    this.mark(item);
    this.scrollTo(item);
    details.showNode(item.node);
  }

  /** Scroll the tree, and not the page, until an item is in sight. */
  scrollTo(item, toMiddle = false) {
    const { canvas } = this;
    const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
    const { clientWidth: width, clientHeight: height } = canvas;
    const top = clamp(canvas.scrollTop, item.y + 2 * ROW - height, item.y - 2 * ROW);
    canvas.scrollTop = toMiddle && top !== canvas.scrollTop ? item.y - height / 2 : top;
    const start = item.isOpen ? item.left : item.x;
    const stop = (item.reach ?? item.x) + Math.max(item.width, 40);
    canvas.scrollLeft = clamp(canvas.scrollLeft, stop - width, start - 20);
  }

  toggle(item) {
    const { node } = item;
    if (item.rest) {
      for (const child of item.rest.slice(0, MORE_CHILDREN)) this.pinned.add(child);
      this.draw({ node: item.rest[0] });
    } else if (!item.remainder) {
      this.flip(node);
      this.draw(item);
    }
    this.select(this.current);
  }

  zoomIn() {
    const { node } = this.current;
    const top = tree.hasChildren(node) || node === this.top ? node : tree.above(node);
    this.show(top, { target: node });
  }

  /** Go up to the next named clade, or a few levels if there is none so near. */
  zoomOut(levels = ZOOM_LEVELS) {
    let top = this.top;
    while (levels-- && top !== this.root) {
      top = tree.above(top);
      if (tree.label(top)) break;
    }
    if (top !== this.top) this.show(top, { target: this.top });
  }
}
