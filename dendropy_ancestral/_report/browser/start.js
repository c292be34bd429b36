// Puts the page together. There is one of each part, and all the scripts know it by its name here.

const data = JSON.parse(byId("data").textContent);
const tree = new Phylogeny(data);
const evidence = data.studies && new Evidence();
const details = new Details();
const explorer = new Explorer();
const reviews = Object.entries(data.reviews).map(([kind, table]) => new Review(kind, table));
new Search();
window.report = { data, tree, evidence }; // The tests check these against the library.

if (evidence) for (const add of [brokenTable, inputsTable]) add();
for (const { id, ariaLabel } of document.querySelectorAll("section:not(:empty)")) {
  byId("sections").append(html("a", { class: "link", href: `#${id}` }, ariaLabel));
}
addControls();
explorer.show(tree.rootOf(tree.size - 1));
readAddress();

addEventListener("beforeprint", () => {
  for (const notes of document.querySelectorAll("details:not(table *)")) notes.open = true;
  drawSheets();
});
addEventListener("afterprint", () => refill(byId("sheets")));
// Browsers limit how often an address may change, so a key that is held down counts once.
for (const type of ["click", "keyup"]) addEventListener(type, writeAddress);
addEventListener("hashchange", () => {
  readAddress();
  writeAddress();
});
addEventListener("beforeunload", (event) => {
  if (reviews.some(({ isUnsaved }) => isUnsaved)) event.preventDefault();
});
