// The plan, with its indices turned into references. Names reach the page only as text nodes.

const plan = JSON.parse(document.getElementById("data").textContent);
const numberFormat = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 12 });
const format = (value) => numberFormat.format(value);

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const resolve = (list, indices) => indices.map((index) => list[index]);

for (const router of plan.routers) {
  router.site = plan.sites[router.site];
}
for (const [layer, nodes] of [["bottom", plan.sites], ["top", plan.routers]]) {
  for (const link of plan[layer]) {
    Object.assign(link, { type: "link", layer, from: nodes[link.from], to: nodes[link.to], riders: [] });
    link.fibres = layer === "top" ? resolve(plan.bottom, link.route) : [link];
    if (layer === "top") {
      link.fibres.forEach((fibre) => fibre.riders.push(link));
    }
    for (const sizing of link.sizing) {
      sizing.failure = plan.failures[sizing.failure];
      sizing.flows = resolve(plan.flows, sizing.flows);
    }
  }
}
for (const failure of plan.failures) {
  Object.assign(failure, {
    type: "failure",
    bottom: resolve(plan.bottom, failure.bottom),
    top: resolve(plan.top, failure.top),
    nodes: [...resolve(plan.sites, failure.sites), ...resolve(plan.routers, failure.routers)],
    backups: [],
    losses: [],
  });
}

const losses = [];
for (const flow of plan.flows) {
  const links = flow.kind === "top" ? plan.top : plan.bottom;
  Object.assign(flow, { type: "flow", working: resolve(links, flow.working) });
  for (const backup of flow.backups) {
    Object.assign(backup, { flow, path: resolve(links, backup.path), failures: resolve(plan.failures, backup.failures) });
    backup.failures.forEach((failure) => failure.backups.push(backup));
  }
  for (const loss of flow.losses) {
    Object.assign(loss, { flow, failure: plan.failures[loss.failure] });
    if (flow.kind !== "lightpath") {
      loss.failure.losses.push(loss);
      losses.push(loss);
    }
  }
}

const lightpaths = new Map(plan.flows.filter((flow) => flow.kind === "lightpath").map((flow) => [flow.id, flow]));
const carried = (backup) => backup.flow.volume * backup.share;
const sum = (items, value) => items.reduce((total, item) => total + value(item), 0);

/** Returns a name that tells a link or a flow from its namesake in the other layer. */
function fullName(item) {
  const place = item.layer ?? item.kind;
  return place && plan.top.length > 0 ? `${item.id} (${place})` : item.id;
}
