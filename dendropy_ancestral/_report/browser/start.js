// Puts the page together. There is one of each part, and all the scripts know it by its name here.

const data = JSON.parse(byId("data").textContent);
const tree = new Phylogeny(data);
const evidence = new Evidence();
const conflicts = new ConflictViews();
const details = new Details();
const explorer = new Explorer();
new Search();

drawLegend();
explorer.show(tree.rootOf(tree.size - 1));
brokenTable();
inputsTable();
nameChangesTable();
movedAgesTable();
placementsTable();
for (const title of document.querySelectorAll("section > h2")) {
  byId("sections").append(html("a", { href: `#${title.parentNode.id}` }, title.textContent));
}
addEventListener("beforeprint", () => byId("omissions")?.setAttribute("open", ""));
