// Puts the page together. There is one of each part, and all the scripts know it by its name here.

const data = JSON.parse(byId("data").textContent);
const tree = new Phylogeny(data);
const evidence = data.studies && new Evidence();
const conflicts = new ConflictViews();
const details = new Details();
const explorer = new Explorer();
const reviews = Object.entries(data.reviews).map(([kind, table]) => new Review(kind, table));
new Search();
window.report = { data, tree, evidence }; // The tests check these against the library.

addControls();
explorer.show(tree.rootOf(tree.size - 1));
if (evidence) for (const fill of [brokenTable, inputsTable]) fill();
else for (const name of ["broken", "inputs"]) byId(`${name}-section`).remove();
for (const title of document.querySelectorAll("section > h2")) {
  byId("sections").append(html("a", { href: `#${title.parentNode.id}` }, title.textContent));
}
readAddress();

addEventListener("beforeprint", () => {
  for (const notes of document.querySelectorAll("#notes details")) notes.open = true;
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
