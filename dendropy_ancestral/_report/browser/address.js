// The selection and the view, kept in the page's address so that a link brings them back.

function writeAddress() {
  const { top, shown, pinned, isTimed } = explorer;
  const nodes = (isWanted) =>
    shown
      .filter((item) => !item.remainder && isWanted(item))
      .map(({ node }) => node)
      .join(".");
  // Of a clade that starts open in full, it is shorter to list what is closed.
  const isWhole = explorer.isWhole(top);
  const parts = {
    node: details.node,
    taxon: (explorer.members || details.node === undefined) && details.taxon[0],
    top,
    toggled: nodes(({ node, isOpen }) => tree.hasChildren(node) && isOpen !== isWhole),
    shown: nodes(({ node }) => !isWhole && pinned.has(node)),
    scale: tree.ages && !isTimed && "off",
  };
  const given = Object.entries(parts).filter(([, value]) => value || value === 0);
  const hash = `#${new URLSearchParams(given)}`;
  if (hash !== location.hash) history.replaceState(null, "", hash);
}

/** An address from another report may name nodes that are not here. They are passed over. */
function readAddress() {
  const parts = new URLSearchParams(location.hash.slice(1));
  const isDrawn = (node) => tree.bottom[node] === node;
  const nodes = (name) => (parts.get(name)?.match(/\d+/g) ?? []).map(Number).filter(isDrawn);
  const [[top], [node]] = [nodes("top"), nodes("node")];
  const taxon = data.broken.find(([label]) => label === parts.get("taxon"));
  if (taxon) details.showTaxon(taxon);
  else if (node !== undefined) explorer.reveal(node);
  if (top === undefined) return;
  explorer.isTimed = Boolean(tree.ages) && !parts.has("scale");
  explorer.startAt(top, new Set(nodes("shown")));
  for (const clade of nodes("toggled")) explorer.flip(clade);
  explorer.draw({ node: node ?? explorer.current.node });
  explorer.scrollTo(explorer.current, true);
  if (!taxon || node !== undefined) details.showNode(explorer.current.node);
}
