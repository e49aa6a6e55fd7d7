// Puts the page together, and keeps what is picked in its address so that a view can be shared.

const MOST_SUGGESTED = 200;
const pickable = {
  failure: failuresByName,
  link: new Map(allLinks.map((link) => [fullName(link), link])),
  flow: new Map(plan.flows.map((flow) => [fullName(flow), flow])),
};

const page = plan.routed ? igpPage() : { views, overview, addTables };

const answerBox = ({ question, headline, detail, alarm }) =>
  element("div", { className: alarm ? "alarm" : "" }, element("dt", {}, question), element("dd", {}, element("b", {}, headline), element("span", {}, detail)));
document.getElementById("answers").append(...plan.answers.map(answerBox));
document.getElementById("purchases").append(...plan.order.map(listingCard));
document.getElementById("tables").append(...plan.listings.filter((one) => one.rows.length > 0).map(listingCard));
document.querySelector("main").append(...only(plan.method.length > 0, card("method", "Method", ...plan.method.map((text) => line(text)))));
document.getElementById("warnings").append(...plan.warnings.map((warning) => element("li", {}, warning)));
const maps = new Maps(pick);
let picked = null;
addChoices(shade);
shade();
page.addTables();

function shade() {
  maps.shade();
  show(picked);
  drawCharts();
}

/** Returns the panel for when nothing is picked: the links that a planner should look at first. */
function overview() {
  const idle = new Set(plan.idle);
  return [
    note("Pick a failure, a link or a demand by name, on the map, in a chart or in a table."),
    ...listing("Links that are short", allLinks.filter((link) => link.lacks > 0).sort((a, b) => b.lacks - a.lacks),
      (link) => [nameButton(link), ` by ${capacity(link.lacks, link.unit)}`, ...(link.sizing.length > 0 ? [" in ", nameButton(link.sizing[0].failure)] : [])]),
    ...inline("IP links that carry nothing", plan.top.filter((link) => idle.has(link.id))),
    element("h3", {}, "Failures that move most traffic"),
    element("ul", {}, ...plan.failures.map((failure) => [failure, sum(reroutedIn(failure), carried)]).sort((a, b) => b[1] - a[1]).slice(0, 5)
      .map(([failure, moved]) => element("li", {}, nameButton(failure), `: ${capacity(moved)}`))),
  ];
}

function show(item) {
  picked = item;
  maps.clear(Boolean(item));
  const panel = item ? [element("h2", {}, fullName(item)), ...page.views[item.type](item, maps)] : page.overview();
  drawLegend(Boolean(item));
  document.getElementById("details").replaceChildren(...panel);
  document.getElementById("details").scrollTop = 0;
  for (const type of Object.keys(pickable)) {
    document.getElementById(`pick-${type}`).value = item?.type === type ? fullName(item) : "";
  }
}

function pick(item) {
  show(item);
  location.hash = item ? new URLSearchParams({ [item.type]: fullName(item) }).toString() : "-";
  document.getElementById("explorer").scrollIntoView({ block: "nearest" });
}

function showAddress() {
  const address = new URLSearchParams(location.hash.slice(1));
  show(Object.entries(pickable).map(([type, items]) => items.get(address.get(type))).find(Boolean));
}

for (const [type, items] of Object.entries(pickable)) {
  const input = document.getElementById(`pick-${type}`);
  const suggest = (typed) => {
    const matches = [...items.keys()].filter((name) => name.toLowerCase().includes(typed.toLowerCase()));
    input.list.replaceChildren(...matches.slice(0, MOST_SUGGESTED).map((name) => element("option", { value: name })));
  };
  input.addEventListener("focus", () => input.select());
  input.addEventListener("input", () => suggest(input.value));
  input.addEventListener("change", () => {
    const item = items.get(input.value) ?? [...items.values()].find((candidate) => candidate.id === input.value);
    if (item) {
      pick(item);
      suggest("");
    }
  });
  suggest("");
}
document.getElementById("reset").addEventListener("click", () => {
  maps.look(maps.whole);
  pick(null);
});
window.addEventListener("hashchange", showAddress);
showAddress();
