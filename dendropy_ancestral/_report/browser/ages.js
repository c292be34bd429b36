// The ages of a dated synthesis: what each rests on, and the scale that they are drawn to.

const ageText = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 }).format;

const RESTS_ON = {
  fixed: "A table of ages fixes it.",
  sources: "It comes from the chronograms.",
  lengths: "No source dates it. Branch lengths put it between the dated nodes around it.",
  spacing: "No source dates it, and it has no branch lengths. It is spaced evenly.",
  extrapolation: "No source dates it or any node above it. It is extrapolated.",
  bounds: "No source dates it. Its bounds and the branch lengths decide.",
  drawn: "It was drawn at random, for a species that was added.",
};
const BOUNDS = {
  none: " It lies within its bounds, which do not bind.",
  min: " Its minimum binds: it would be younger otherwise.",
  max: " Its maximum binds: it would be older otherwise.",
};

class Ages {
  constructor(data) {
    Object.assign(this, data);
    this.hasIntervals = this.high.some(Boolean);
  }

  /** The least and the greatest likely age of a node, or nothing if its age is fixed. */
  interval(node) {
    return this.high[node] ? [this.low[node], this.high[node]] : [];
  }

  /** The part of the panel for a drawn node. */
  panel(node) {
    if (!this.age[node]) return [];
    const [low, high] = this.interval(node).map(ageText);
    const row = ([source, age, agrees]) => [
      bold(ageText(age)),
      " ",
      html("span", { title: this.sourceNames[source] }, this.sourceNames[source].split("/").at(-1)),
      !agrees && quiet(" (it conflicts with this clade, and counts less)"),
    ];
    const interval = high && quiet(` (95% interval ${low} to ${high})`);
    return [
      html("h4", { class: "age" }, `Age ${ageText(this.age[node])}`, interval),
      para(RESTS_ON[this.bases[this.basis[node]]], BOUNDS[this.bindings[this.bound[node]]]),
      growingList(this.sourcesOf(tree.inSynthesis(node)), row, 6, "sources-of-age"),
    ];
  }

  /** The nodes of a chain share one age, and any of them may hold its sources. */
  sourcesOf(node) {
    for (let link = node; link >= tree.top[node]; link--) {
      if (this.sources[link]) return this.sources[link];
    }
    return [];
  }
}

const intervalBar = (x, y, width) =>
  svg("rect", { class: "interval", x, y: y - 4, width, height: 8 });

/** Puts the age `oldest` at `left`, and the present at `right`. */
class TimeScale {
  constructor(oldest, left, right) {
    Object.assign(this, { oldest, left, right });
  }

  x(age) {
    return this.right - (age / this.oldest) * (this.right - this.left);
  }

  /** Round ages: at least two, and 70 pixels apart or more if there is room. */
  ticks() {
    const least = this.oldest * Math.min(70 / (this.right - this.left), 0.39);
    const unit = 10 ** Math.floor(Math.log10(least));
    const step = unit * [1, 2, 5, 10].find((times) => times * unit >= least);
    return Array.from({ length: Math.floor(this.oldest / step) + 1 }, (_, tick) => tick * step);
  }

  grid(height) {
    const lines = this.ticks().map((age) => `M${this.x(age)} 0V${height}`);
    return svgPath("grid", lines.join(""));
  }

  axis() {
    const ticks = this.ticks().map((age) => svgText("", this.x(age), 14, ageText(age)));
    return [ticks, svgText("unit", this.right + 16, 14, "time before present")];
  }

  /** The bar of an item's interval. One that is too old for the scale runs off the drawing. */
  bar({ node, y }) {
    const [right, left] = tree.ages.interval(node).map((age) => this.x(age));
    return left < right && intervalBar(left, y, right - left);
  }
}
