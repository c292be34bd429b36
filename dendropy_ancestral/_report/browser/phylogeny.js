// The synthesis and then the tree of the listed species, as one forest in preorder.
// Node n has the subtree from n up to, but without, end[n].

/** The parents of the nodes of a forest in preorder; -1 for a root. */
function parentsOf(end) {
  const parent = new Int32Array(end.length).fill(-1);
  for (let node = 0; node < end.length; node++) {
    for (let child = node + 1; child < end[node]; child = end[child]) parent[child] = node;
  }
  return parent;
}

class Phylogeny {
  constructor({ tree, species, ages, hasTaxonomy }) {
    const { size, labels, tips } = tree;
    Object.assign(this, tree, { species, hasTaxonomy, added: new Set(species?.added) });
    this.ages = ages && new Ages(ages);
    this.size = size.length;
    this.end = new Int32Array(size).map((nodes, node) => node + nodes);
    this.parent = parentsOf(this.end);
    // A chain of nodes with one child each is drawn as one, which its lowest node stands for.
    this.bottom = new Int32Array(this.size);
    this.top = new Int32Array(this.size);
    // The largest named clade at or below each node, or -1.
    this.landmark = new Int32Array(this.size).fill(-1);
    for (let node = this.size - 1; node >= 0; node--) {
      const isLink = this.end[node] > node + 1 && tips[node + 1] === tips[node];
      this.bottom[node] = isLink ? this.bottom[node + 1] : node;
      this.top[this.bottom[node]] = node;
      if (labels[node]) this.landmark[node] = node;
      const above = this.parent[node];
      if (above >= 0 && this.landmarkTips(node) >= this.landmarkTips(above)) {
        this.landmark[above] = this.landmark[node];
      }
    }
    this.twins = new Map(
      species?.origin.map((node, at) => [this.bottom[node], species.first + at]),
    );
  }

  /** Whether a node belongs to the tree of the listed species. */
  isListed(node) {
    return node >= this.species?.first;
  }

  rootOf(node) {
    return this.bottom[this.isListed(node) ? this.species.first : 0];
  }

  /** The drawn node of the synthesis that a node is, or undefined if it was added. */
  inSynthesis(node) {
    return this.bottom[this.isListed(node) ? this.species.origin[node - this.species.first] : node];
  }

  /** The drawn node to show for a node: the one among the listed species, if it is there. */
  inView(node) {
    return node < 0 ? undefined : (this.twins.get(this.bottom[node]) ?? this.bottom[node]);
  }

  landmarkTips(node) {
    return this.landmark[node] < 0 ? 0 : this.tips[this.landmark[node]];
  }

  holds(clade, node) {
    return clade <= node && node < this.end[clade];
  }

  hasChildren(node) {
    return this.end[node] > node + 1;
  }

  /** The drawn node above a drawn node, or -1. */
  above(node) {
    return this.parent[this.top[node]];
  }

  /** The drawn nodes below a drawn node, the largest first. */
  children(node) {
    const found = [];
    for (let child = node + 1; child < this.end[node]; child = this.end[child]) {
      found.push(this.bottom[child]);
    }
    return found.sort((one, other) => this.tips[other] - this.tips[one]);
  }

  tipsIn(nodes) {
    return nodes.reduce((sum, node) => sum + this.tips[node], 0);
  }

  /** The labels along the chain that a drawn node stands for, the highest first. */
  chainLabels(node) {
    return this.labels.slice(this.top[node], node + 1).filter(Boolean);
  }

  /** A tip goes by its own name, and a clade by the highest of its chain. */
  label(node) {
    const labels = this.chainLabels(node);
    return (this.tips[node] === 1 ? labels.at(-1) : labels[0]) ?? "";
  }

  /** The node's name or, if it has none, the largest named clades on two of its branches. */
  title(node) {
    if (this.label(node)) return nameOf(this.label(node));
    const marks = this.children(node)
      .map((child) => this.landmark[this.top[child]])
      .filter((mark) => mark >= 0)
      .sort((one, other) => this.tips[other] - this.tips[one])
      .slice(0, 2);
    if (!marks.length) return "Unnamed clade";
    const isAll = this.tipsIn(marks) === this.tips[node];
    const names = marks.map((mark) => nameOf(this.label(this.bottom[mark])));
    const genus = names[0].split(" ")[0];
    if (names.every(isBinomial) && names[1]?.startsWith(`${genus} `)) {
      names[1] = `${genus[0]}.${names[1].slice(genus.length)}`;
    }
    return names.join(" + ") + (isAll ? "" : " + …");
  }

  /** What a node rests on, as the class of its branch. */
  standing(node) {
    if (this.added.has(node)) return "added";
    node = this.inSynthesis(node) ?? node;
    if (this.conflicting[node]) return "conflict";
    if (this.supporting[node]) return "support";
    const isTaxon = this.tips[node] > 1 && this.label(node);
    return this.hasTaxonomy && (isTaxon || !this.sampled[node]) ? "taxonomy" : "plain";
  }

  /** For each node, how many of the given nodes it holds. */
  countBelow(nodes) {
    const count = new Int32Array(this.size);
    for (const node of nodes) count[node] = 1;
    for (let node = this.size - 1; node > 0; node--) count[this.parent[node]] += count[node];
    return count;
  }
}

/** Where the sampled tips of a broken taxon are in the synthesis. */
class Members {
  constructor(name, tips) {
    Object.assign(this, { name: shortened(name, 30), count: tree.countBelow(tips) });
    this.ancestor = tree.bottom[this.count.lastIndexOf(this.count[0])];
  }

  isPure(node) {
    return this.count[node] > 0 && this.count[node] === tree.sampled[node];
  }

  isMixed(node) {
    return this.count[node] > 0 && !this.isPure(node);
  }

  /** The largest clades that hold members and no other sampled tip. */
  pieces() {
    const found = [];
    for (let node = this.ancestor; node < tree.end[this.ancestor];) {
      if (this.isPure(node)) found.push(tree.bottom[node]);
      node = this.isMixed(node) ? node + 1 : tree.end[node];
    }
    return found.sort((one, other) => this.count[other] - this.count[one]);
  }
}
