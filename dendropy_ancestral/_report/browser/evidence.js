// The inputs, and what they say of a group of tips. Tips are known by their nodes in the synthesis.

const INSIDE = 1;
const OUTSIDE = 2;

/** Trees in preorder, from a list that holds a tip's node, or minus a subtree's size. */
class Forest {
  constructor(nodes) {
    this.tip = new Int32Array(nodes);
    this.end = this.tip.map((code, node) => node + (code < 0 ? -code : 1));
    this.parent = parentsOf(this.end);
    this.roots = [];
    for (let root = 0; root < nodes.length; root = this.end[root]) this.roots.push(root);
  }

  tipsOf(clade) {
    return this.tip.subarray(clade, this.end[clade]).filter((tip) => tip >= 0);
  }

  /** Which tree holds a node. */
  treeOf(node) {
    return this.roots.findLastIndex((root) => root <= node);
  }
}

/** A member and an outsider among the tips of a clade, and a member among the other tips. */
function tripleOf(tips, ofClade, side) {
  const within = new Set(ofClade);
  const find = (wanted, isWithin) =>
    tips.find((tip) => side[tip] === wanted && within.has(tip) === isWithin);
  return [find(INSIDE, true), find(OUTSIDE, true), find(INSIDE, false)];
}

class Evidence {
  constructor() {
    this.studies = new Forest(data.studies.nodes);
    this.positions = data.studies.positions;
    this.dissolved = new Uint8Array(data.studies.nodes.length);
    for (const node of data.studies.dropped) this.dissolved[node] = 1;
    for (const node of data.studies.lostOnlyName) this.dissolved[node] = 0;
    this.inside = new Int32Array(this.dissolved.length);
    this.outside = new Int32Array(this.dissolved.length);
    if (data.taxonomy) {
      this.taxa = new Forest(data.taxonomy.nodes);
      this.contested = new Set(data.taxonomy.contested);
    }
  }

  /** The higher taxon that a study has where the synthesis used this tip, if any. */
  standsFor(node) {
    return data.studies.standIns.find(([first, size]) => first <= node && node < first + size)?.[2];
  }

  /** For each node of the synthesis: INSIDE or OUTSIDE a clade if its tree has it, else 0. */
  sides(forest, clade) {
    const side = new Uint8Array(tree.size);
    const root = forest.roots[forest.treeOf(clade)];
    for (let node = root; node < forest.end[root]; node++) {
      if (forest.tip[node] < 0) continue;
      side[forest.tip[node]] = clade <= node && node < forest.end[clade] ? INSIDE : OUTSIDE;
    }
    return side;
  }

  /** A taxon does not exclude the incertae sedis siblings of it or its contested ancestors. */
  taxonSides(taxon) {
    const { taxa } = this;
    const side = this.sides(taxa, taxon);
    const path = new Set();
    for (let node = taxon; this.contested.has(node); node = taxa.parent[node]) path.add(node);
    const parents = new Set([...path].map((node) => taxa.parent[node]));
    for (const node of data.taxonomy.incertaeSedis) {
      if (!parents.has(taxa.parent[node]) || path.has(node)) continue;
      for (const tip of taxa.tipsOf(node)) side[tip] = 0;
    }
    return side;
  }

  /** The inputs for and against a node of the synthesis. */
  ofNode(node) {
    if (!data.relations) return this.compare(this.nodeSides(node));
    const inputs = (side) => (data.relations[node]?.[side] ?? []).map((position) => ({ position }));
    return { supporting: inputs("supporting"), conflicting: inputs("conflicting") };
  }

  nodeSides(node) {
    return new Uint8Array(tree.size).fill(OUTSIDE).fill(INSIDE, node, tree.end[node]);
  }

  /** Count the tips of each side under every node of one study. False if it has too few to tell. */
  count(root, side) {
    const { tip, end, parent } = this.studies;
    const { inside, outside } = this;
    let members = 0;
    for (let node = root; node < end[root]; node++) {
      const own = tip[node] >= 0 ? side[tip[node]] : 0;
      inside[node] = own === INSIDE ? 1 : 0;
      outside[node] = own === OUTSIDE ? 1 : 0;
      members += inside[node];
    }
    if (members < 2) return false;
    for (let node = end[root] - 1; node > root; node--) {
      inside[parent[node]] += inside[node];
      outside[parent[node]] += outside[node];
    }
    return outside[root] > 0;
  }

  /**
   * The studies, among the first `stop`, that have a group as a clade, and those with a clade that
   * overlaps it. `keptOnly` looks at the kept clades alone.
   */
  compare(side, { stop = this.positions.length, keptOnly = false } = {}) {
    const { inside, outside } = this;
    const found = { supporting: [], conflicting: [] };
    this.studies.roots.slice(0, stop).forEach((root, study) => {
      if (!this.count(root, side)) return;
      const position = this.positions[study];
      for (let node = this.studies.end[root] - 1; node > root; node--) {
        if (!inside[node] || (keptOnly && this.dissolved[node])) continue;
        const hasAll = inside[node] === inside[root];
        if (hasAll && !outside[node]) found.supporting.push({ position });
        else if (!hasAll && outside[node]) found.conflicting.push({ position, root, node, side });
        else continue;
        break;
      }
    });
    return found;
  }

  /** Three tips of a conflicting study: a member, the outsider it is put with, another member. */
  triple({ root, node, side }) {
    return tripleOf(this.studies.tipsOf(root), this.studies.tipsOf(node), side);
  }

  /** Three such tips as the synthesis has them, if it contradicts a group on any. */
  tripleOfSynthesis(side) {
    const tips = [...side.keys()].filter((node) => side[node] && !tree.hasChildren(node));
    const below = (wanted) => tree.countBelow(tips.filter((tip) => side[tip] === wanted));
    const [inside, outside] = [below(INSIDE), below(OUTSIDE)];
    const clade = inside.findLastIndex((count, at) => count && count < inside[0] && outside[at]);
    const within = tips.filter((tip) => tree.holds(clade, tip));
    return clade >= 0 && tripleOf(tips, within, side);
  }

  /** The dropped clades of an input, as nodes of the studies. */
  droppedBy(position) {
    const root = this.studies.roots[this.positions.indexOf(position)];
    return data.studies.dropped.filter((node) => root <= node && node < this.studies.end[root]);
  }

  /** What is known against a dropped clade: its opponents, or a conflict that took a search. */
  againstClade(node) {
    const { studies } = this;
    const witness = data.witnesses.clades[node];
    if (node >= studies.tip.length) return { witness, opponents: [] };
    const own = studies.treeOf(node);
    // By rank only an earlier study can win, and in a vote any can.
    const stop = data.weights ? this.positions.length : own;
    const side = this.dissolved[node] ? this.sides(studies, node) : undefined;
    return {
      witness,
      side,
      opponents: side && !witness ? this.compare(side, { stop, keptOnly: true }).conflicting : [],
      members: studies.tipsOf(node),
      position: this.positions[own],
      root: studies.roots[own],
    };
  }

  /** The same for a broken taxon. With no taxonomy, it is a name that an input lost. */
  againstTaxon(node) {
    if (!data.hasTaxonomy) return this.againstClade(node);
    const witness = data.witnesses.taxa[node];
    if (!this.taxa) return { witness, opponents: [] };
    const side = this.taxonSides(node);
    return {
      witness,
      side,
      opponents: this.compare(side, { keptOnly: true }).conflicting,
      members: this.taxa.tipsOf(node),
      position: data.inputs.length,
    };
  }
}
