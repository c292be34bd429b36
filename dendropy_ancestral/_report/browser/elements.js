// Elements and words. Users' text only ever enters the page as text nodes and attribute values.

const byId = (id) => document.getElementById(id);

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== undefined) element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) if (child) element.append(child);
  return element;
}

function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS(byId("tree").namespaceURI, tag), attributes, children);
}

function refill(element, ...children) {
  element.replaceChildren();
  return filled(element, {}, children);
}

const para = (...children) => html("p", {}, ...children);
const bold = (...children) => html("b", {}, ...children);
const heading = (...children) => html("h4", {}, ...children);
const button = (attributes, ...children) =>
  html("button", { type: "button", ...attributes }, ...children);
const quiet = (...children) => html("span", { class: "quiet" }, ...children);
const note = (...children) => html("p", { class: "quiet" }, ...children);
const link = (onclick, ...children) => button({ class: "link", onclick }, ...children);

const NUMBERS = new Intl.NumberFormat("en-US");
const number = (value) => NUMBERS.format(value);
const counted = (value, noun, plural = noun + "s") =>
  `${number(value)} ${value === 1 ? noun : plural}`;
const capitalized = (text) => text.charAt(0).toUpperCase() + text.slice(1);
const shortened = (text, most) => (text.length > most ? text.slice(0, most - 1) + "…" : text);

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

function taxonName(label) {
  return html("bdi", { class: isBinomial(nameOf(label)) ? "species" : undefined }, nameOf(label));
}

const taxonWithId = (label) => [
  taxonName(label),
  idOf(label) && html("span", { class: "id" }, ` ${idOf(label)}`),
];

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
  return html("div", {}, list, more);
}
