// The panel beside the tree: the selected node, or a broken taxon.

class Details {
  panel = byId("details");

  fill(...parts) {
    // A button that is replaced would take the keyboard's place on the page with it.
    const hadFocus = this.panel.contains(document.activeElement);
    refill(this.panel, parts).scrollTop = 0;
    if (hadFocus) this.panel.focus({ preventScroll: true });
  }

  showNode(node) {
    this.node = node;
    const { members } = explorer;
    const label = tree.label(node);
    const others = tree.chainLabels(node).filter((other) => other !== label);
    const source = tree.inSynthesis(node);
    const unsampled = tree.hasTaxonomy ? tree.tips[node] - tree.sampled[node] : 0;
    const means = tree.isListed(node) ? "in no input" : "placed by the taxonomy alone";
    const size = [counted(tree.tips[node], "tip"), unsampled && `${number(unsampled)} ${means}`];
    const kind = tree.tips[node] === 1 ? "Tip" : label ? "Clade" : "Unnamed clade";
    this.fill(
      members && para(link(() => this.showTaxon(this.taxon), `‹ ${members.name}`)),
      note(kind),
      html("h3", {}, label ? taxonWithId(label) : tree.title(node)),
      tree.tips[node] > 1 && note(joined(size)),
      others.length > 0 && note(`With the same tips: ${listed(others.map(nameOf), 6)}`),
      tree.ages?.panel(node),
      tree.tips[source] > tree.tips[node] &&
        note(`In the synthesis, this clade has ${number(tree.tips[source])} tips.`),
      source >= 0 && (tree.tips[source] === 1 ? this.ofTip(source) : this.ofClade(source)),
      rowsOfNode(node),
      node === tree.rootOf(node) && this.largestBroken(),
    );
  }

  ofTip(node) {
    const { studies, positions } = evidence;
    if (!tree.sampled[node] && tree.hasTaxonomy) {
      return [para("No input has this tip. The taxonomy alone places it.")];
    }
    if (data.relations) {
      const { supporting } = evidence.ofNode(node);
      return [heading(`In ${counted(supporting.length, "input")}`), inputList(supporting)];
    }
    const found = [...studies.tip.keys()].filter((at) => studies.tip[at] === node);
    const chip = (at) => {
      const taxon = evidence.standsFor(at);
      const remark = taxon && quiet(` as ${nameOf(taxon)}`);
      return span("", sourceName(positions[studies.treeOf(at)]), remark);
    };
    const limit = data.hasAllInputs ? "" : " of those in this report";
    return [heading(`In ${counted(found.length, "input")}${limit}`), chips(found, chip)];
  }

  ofClade(node) {
    if (node === tree.rootOf(node)) return [];
    const reason = {
      taxonomy:
        "This clade comes from the taxonomy. No input sets it apart from other tips, and none contradicts it.",
      plain: "No one input sets this clade apart from other tips, and none contradicts it.",
    }[tree.standing(node)];
    if (reason) return [para(reason)];
    const { supporting, conflicting } = evidence.ofNode(node);
    const draw = data.relations ? inputList : conflictChooser;
    return [
      inputsOnSide("for", "Supported by ", supporting, tree.supporting[node]),
      inputsOnSide("against", "In conflict with ", conflicting, tree.conflicting[node], draw),
    ];
  }

  /** A link to a group, and its size. */
  row(onclick, name, tips) {
    return [link(onclick, name), tips && [" ", span("small quiet", counted(tips, "sampled tip"))]];
  }

  largestBroken() {
    const hint = para("Select a node or a name to see what it rests on.");
    const row = (taxon) => this.row(() => this.showTaxon(taxon), taxonName(taxon[0]), taxon[2]);
    const list = growingList(data.broken.slice(0, 12), row, 12);
    return [hint, data.broken.length > 0 && [heading("Largest broken taxa"), list]];
  }

  /** Show why a taxon is broken, and mark its members in the tree. */
  showTaxon(taxon) {
    const [label, node, tips] = taxon;
    const facts = evidence.againstTaxon(node);
    const members = facts.members?.length ? new Members(nameOf(label), facts.members) : null;
    Object.assign(this, { taxon, node: undefined });
    const top = members ? explorer.surroundings(members.ancestor) : tree.rootOf(0);
    explorer.show(top, { target: members?.ancestor, members, isQuiet: true });
    this.fill(
      note("Broken taxon"),
      html("h3", {}, taxonWithId(label)),
      note(counted(tips, "sampled tip"), members && span("member-key", "marked in the tree")),
      whyBroken(taxon, facts),
      members && this.memberPlaces(members),
    );
  }

  memberPlaces(members) {
    const pieces = members.pieces();
    const row = (node) => {
      const go = () => {
        const item = explorer.shown.find((each) => each.node === node);
        if (item) explorer.select(item);
        else explorer.reveal(node, members);
        explorer.takeFocus();
      };
      const name = tree.label(node) ? taxonName(tree.label(node)) : tree.title(node);
      return this.row(go, name, tree.tips[node] > 1 && members.count[node]);
    };
    return [
      heading(`Where its members went: ${counted(pieces.length, "place")}`),
      growingList(pieces, row, 8, "places"),
      tree.hasTaxonomy && note("Only sampled members are marked."),
    ];
  }
}
