// Elements and words. Users' text only ever enters the page as text nodes and attribute values.

const byId = (id) => document.getElementById(id);

function filled(element, attributes, ...children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== undefined) element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) if (child) element.append(child);
  return element;
}

const html = (tag, attributes, ...children) =>
  filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  filled(document.createElementNS(byId("tree").namespaceURI, tag), attributes, children);

function refill(element, ...children) {
  element.replaceChildren();
  return filled(element, {}, children);
}

const div = (kind, ...children) => html("div", { class: kind }, children);
const span = (kind, ...children) => html("span", { class: kind }, children);
const para = (...children) => html("p", {}, children);
const bold = (...children) => html("b", {}, children);
const heading = (...children) => html("h4", {}, children);
const button = (attributes, ...children) => html("button", attributes, children);
const quiet = (...children) => span("quiet", children);
const note = (...children) => html("p", { class: "quiet" }, children);
const link = (onclick, ...children) => button({ class: "link", onclick }, children);

const svgText = (kind, x, y, ...words) => svg("text", { class: kind, x, y }, words);
const svgPath = (kind, d) => svg("path", { class: kind, d });
const memberMark = (x, y) => svg("rect", { class: "member", x, y: y - 3.5, width: 7, height: 7 });
const sized = (width, height, y = 0) => ({ width, height, viewBox: `0 ${y} ${width} ${height}` });

const number = new Intl.NumberFormat("en-US").format;
const counted = (value, noun, plural = noun + "s") =>
  `${number(value)} ${value === 1 ? noun : plural}`;
const capitalized = (text) => text.charAt(0).toUpperCase() + text.slice(1);
const shortened = (text, most) => (text.length > most ? text.slice(0, most - 1) + "…" : text);
const joined = (parts, between = ", ") => parts.filter(Boolean).join(between);

function listed(items, most) {
  const rest = items.length > most ? ` and ${number(items.length - most)} more` : "";
  return items.slice(0, most).join(", ") + rest;
}

/** Text as it is compared in a search: no case, accents or underscores. */
const folded = (text) =>
  text.normalize("NFKD").replace(/\p{M}/gu, "").replaceAll("_", " ").toLowerCase();

const OTT_ID = /(?<=.)[ _](ott\d+)$/;
const nameOf = (label) => label.replace(OTT_ID, "").replaceAll("_", " ");
const idOf = (label) => OTT_ID.exec(label)?.[1] ?? "";
const isBinomial = (name) => /^[A-Z][a-z]+( [a-z][a-z-]+){1,2}$/.test(name);
const slant = (name) => (isBinomial(name) ? "species" : "");
const taxonName = (label) => html("bdi", { class: slant(nameOf(label)) }, nameOf(label));
const taxonWithId = (label) => [taxonName(label), idOf(label) && span("id", ` ${idOf(label)}`)];

function download(name, blob) {
  const href = URL.createObjectURL(blob);
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

const ruler = document.createElement("canvas").getContext("2d");
const FONT = getComputedStyle(document.body).fontFamily;

function textWidth(text, style) {
  ruler.font = `${style} ${FONT}`;
  return Math.ceil(ruler.measureText(text).width);
}

/** A list that shows its first items, and more on request. */
function growingList(items, draw, first, className) {
  const list = html("ul", { class: className });
  const more = link(() => grow(100).querySelector("button, summary")?.focus());
  function grow(step) {
    const from = list.children.length;
    for (const item of items.slice(from, from + step)) list.append(html("li", {}, draw(item)));
    const rest = items.length - list.children.length;
    more.textContent =
      `Show ${number(Math.min(rest, 100))} more` + (rest > 100 ? ` of ${number(rest)}` : "");
    more.hidden = !rest;
    return list.children[from];
  }
  grow(first);
  return div("", list, more);
}
