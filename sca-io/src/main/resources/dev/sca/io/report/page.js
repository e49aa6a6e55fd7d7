// Puts the page together, and keeps what is picked in its address so that a view can be shared.

const MOST_SUGGESTED = 200;
const pickable = {
  failure: new Map(plan.failures.map((failure) => [failure.id, failure])),
  link: new Map([...plan.bottom, ...plan.top].map((link) => [fullName(link), link])),
  flow: new Map(plan.flows.map((flow) => [fullName(flow), flow])),
};

for (const [label, text] of Object.entries(plan.figures)) {
  const className = label === "Losses" && losses.length > 0 ? "alarm" : "";
  document.getElementById("figures").append(element("div", { className }, element("dt", {}, label), element("dd", {}, text)));
}
document.getElementById("warnings").append(...plan.warnings.map((warning) => element("li", {}, warning)));
const maps = new Maps(pick);
addTables();

function show(item) {
  maps.clear(Boolean(item));
  const panel = item
    ? [element("h2", {}, fullName(item)), ...views[item.type](item, maps)]
    : [line("Pick a failure, a link or a demand above, on the map or in a table.")];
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
