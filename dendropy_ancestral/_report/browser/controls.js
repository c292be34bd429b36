// What the pointer, the keys and the toolbar do to the view.

/** A click within this many pixels of a node is on that node. */
const REACH = 8;

/** The item whose node is nearest to the pointer, if any is in reach. Shapes overlap there. */
function nodeAt({ clientX, clientY }) {
  const { left, top } = explorer.frame.getBoundingClientRect();
  const distance = ({ x, y }) => Math.hypot(left + x - clientX, top + y - clientY);
  const near = explorer.shown.filter((item) => distance(item) <= REACH);
  return near.sort((one, other) => distance(one) - distance(other))[0];
}

function itemAt(event) {
  const element = event.target.closest("[role=treeitem]");
  return nodeAt(event) ?? explorer.shown.find((item) => item.element === element);
}

/** Show what a click would select. */
function pointAt(item) {
  explorer.frame.querySelector(".pointed")?.classList.remove("pointed");
  item?.element.classList.add("pointed");
  explorer.canvas.title = item?.element.getAttribute("aria-label") ?? "";
}

function click(event) {
  const item = itemAt(event);
  const isToggle = nodeAt(event) ? item === explorer.current : event.target.matches(".wedge");
  if (item?.rest || isToggle) explorer.toggle(item);
  else explorer.select(item);
}

function press(event) {
  const { current: item, shown } = explorer;
  const index = shown.indexOf(item);
  const toParent = () => {
    if (!item.above) explorer.zoomOut(1);
    explorer.select(item.above ?? explorer.shown[0]);
  };
  const action = {
    ArrowDown: () => explorer.select(shown[index + 1]),
    ArrowUp: () => explorer.select(shown[index - 1]),
    ArrowRight: () => (item.isOpen ? explorer.select(item.children[0]) : explorer.toggle(item)),
    ArrowLeft: () => (item.isOpen ? explorer.toggle(item) : toParent()),
    Home: () => explorer.select(shown[0]),
    End: () => explorer.select(shown.at(-1)),
    Enter: () => (item.rest ? explorer.toggle(item) : explorer.zoomIn()),
    Backspace: () => explorer.zoomOut(),
    " ": () => explorer.toggle(item),
  }[event.key];
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (action) {
    event.preventDefault();
    action();
  } else if (/^\p{L}$/u.test(event.key)) {
    const following = [...shown.slice(index + 1), ...shown.slice(0, index)];
    const letter = folded(event.key);
    explorer.select(following.find(({ words }) => folded(words.name).startsWith(letter)));
  }
}

function addControls() {
  const pointer = { onmousemove: (event) => pointAt(itemAt(event)), onmouseleave: () => pointAt() };
  filled(explorer.frame, { onclick: click, onkeydown: press, ...pointer });
  const add = (id, words, onclick) => byId("toolbar").append(button({ id, onclick }, words));
  add("wider", "Zoom out", () => explorer.zoomOut());
  add("closer", "Zoom in", () => explorer.zoomIn());
  add("whole", "Whole tree", () => explorer.show(explorer.root, { members: null }));
  add("listed", "Your species", () => explorer.switchTrees());
  add("timed", "Time scale", () => explorer.switchScale());
  add("save-svg", "Save SVG", saveSvg);
  add("save-png", "Save PNG", savePng);
  byId("listed").hidden = !tree.species?.first;
  byId("timed").hidden = !tree.ages;
  new ResizeObserver(() => {
    if (explorer.room !== explorer.canvas.offsetWidth) explorer.draw(explorer.current);
  }).observe(byId("lineage"));
}
