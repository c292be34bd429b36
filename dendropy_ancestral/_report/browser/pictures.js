// The present view as pictures: on sheets of paper, and in SVG and PNG files.
// The axis is a part of each picture, so the two are never scaled apart.

const SHEET_WIDTH = 900;
const SHEET_ROWS = 52;
/** Browsers refuse larger canvases. */
const MOST_PIXELS_A_SIDE = 32000;
/** What a file must say of each shape itself, as it has no style sheet. */
const LOOKS = `fill fill-opacity stroke stroke-width stroke-dasharray stroke-linecap
  font-size font-style font-weight text-anchor`.split(/\s+/);

/** The drawing between two heights, below its axis and above the legend. */
function picture(from, to) {
  const { width, scale } = explorer.layout;
  const isWithin = ({ y, isOpen }) => from - isOpen * ROW < y && y < to + isOpen * ROW;
  const copies = (parent, selector) =>
    [...parent.querySelectorAll(`:scope > ${selector}`)].map((shape) => shape.cloneNode(true));
  const copy = ({ element }) =>
    svg("g", { class: element.classList[0] }, copies(element, ":not(.halo, .target)"));
  const shapes = [copies(explorer.frame, "path"), explorer.shown.filter(isWithin).map(copy)];
  const legend = filled(drawLegend(width), { y: AXIS + to - from + MARGIN });
  const height = legend.y.baseVal.value + legend.height.baseVal.value;
  return svg(
    "svg",
    { class: "drawing", ...sized(width, height) },
    svg("rect", { class: "paper", width, height }),
    svg("g", { class: "axis" }, scale?.axis()),
    svg("svg", { y: AXIS, ...sized(width, to - from, from) }, shapes),
    legend,
  );
}

function drawSheets() {
  explorer.draw(explorer.current, SHEET_WIDTH);
  const end = explorer.layout.height - MARGIN;
  const sheets = [];
  for (let from = MARGIN; from < end; from += SHEET_ROWS * ROW) {
    sheets.push(picture(from, Math.min(from + SHEET_ROWS * ROW, end)));
  }
  refill(byId("sheets"), sheets);
  explorer.draw(explorer.current);
}

/** The whole view as the text of an SVG file. */
function pictureFile() {
  const whole = picture(0, explorer.layout.height);
  refill(byId("sheets"), whole);
  const shapes = [...whole.querySelectorAll("path, rect, circle, text, tspan")];
  const looks = shapes.map((shape) => {
    const style = getComputedStyle(shape);
    return Object.fromEntries(LOOKS.map((name) => [name, style.getPropertyValue(name)]));
  });
  whole.remove();
  shapes.forEach((shape, at) => filled(shape, looks[at]));
  whole.setAttribute("font-family", FONT);
  // A name may hold control characters, which XML forbids.
  return new XMLSerializer().serializeToString(whole).replace(/[\0-\x08\v\f\x0e-\x1f]/g, "\ufffd");
}

const saveSvg = () => download("tree.svg", new Blob([pictureFile()], { type: "image/svg+xml" }));

async function savePng() {
  const image = html("img", { src: `data:image/svg+xml,${encodeURIComponent(pictureFile())}` });
  await image.decode();
  const zoom = Math.min(2, MOST_PIXELS_A_SIDE / Math.max(image.width, image.height));
  const canvas = html("canvas", { width: zoom * image.width, height: zoom * image.height });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  canvas.toBlob((blob) => download("tree.png", blob));
}
