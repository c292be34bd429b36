// The ages of a dated synthesis: what each rests on, and the scale that they are drawn to.

const AGES = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 });
const ageText = (age) => AGES.format(age);

const RESTS_ON = {
  fixed: "A table of ages fixes it.",
  sources: "It comes from the chronograms.",
  lengths: "No source dates it. Branch lengths put it between the dated nodes around it.",
  spacing: "No source dates it, and it has no branch lengths. It is spaced evenly.",
  extrapolation: "No source dates it or any node above it. It is extrapolated.",
};

class Ages {
  constructor(data) {
    Object.assign(this, data);
    this.movedFrom = new Map(data.moved.map(([node, , given]) => [node, given]));
  }

  /** The part of the panel for a drawn node. The nodes of its chain share its age. */
  panel(drawn) {
    const title = html("h4", { class: "age" }, `Age ${ageText(this.age[drawn])}`);
    const node = tree.inSynthesis(drawn);
    if (!this.age[drawn] || node === undefined) return this.age[drawn] > 0 && title;
    const basis = this.bases[this.basis[node]];
    const chain = Array.from({ length: node - tree.top[node] + 1 }, (_, step) => node - step);
    const sources = this.sources[chain.find((link) => link in this.sources)] ?? [];
    const row = ([source, age, agrees]) => [
      bold(ageText(age)),
      " ",
      html("span", { title: this.sourceNames[source] }, this.sourceNames[source].split("/").at(-1)),
      !agrees && quiet(" (it conflicts with this clade, and counts less)"),
    ];
    const given = this.movedFrom.get(node);
    const moved = ` They give ${ageText(given)}, which was moved to restore the order of ages.`;
    return [
      title,
      para(RESTS_ON[basis], given !== undefined && moved),
      sources.length > 0 && growingList(sources, row, 6, "plain-list sources-of-age"),
    ];
  }
}

/** Puts the age `oldest` at `left`, and the present at `right`. */
class TimeScale {
  constructor(oldest, left, right) {
    Object.assign(this, { oldest, left, right });
  }

  x(age) {
    return this.right - (age / this.oldest) * (this.right - this.left);
  }

  /** Round ages, about 70 pixels apart or more. */
  ticks() {
    const least = (this.oldest * 70) / (this.right - this.left);
    const unit = 10 ** Math.floor(Math.log10(least));
    const step = unit * [1, 2, 5, 10].find((times) => times * unit >= least);
    return Array.from({ length: Math.floor(this.oldest / step) + 1 }, (_, tick) => tick * step);
  }

  grid(height) {
    const lines = this.ticks().map((age) => `M${this.x(age)} 0V${height}`);
    return svg("path", { class: "grid", d: lines.join(""), "aria-hidden": true });
  }

  drawAxis(frame, width) {
    const ticks = this.ticks().map((age) => svg("text", { x: this.x(age), y: 14 }, ageText(age)));
    const title = svg("text", { x: this.right + 16, y: 14, class: "unit" }, "time before present");
    return refill(filled(frame, { width, height: 20 }, []), ticks, title);
  }
}
