// The plan or the simulation, with its indices turned into references. Names reach the page only as text nodes.

const plan = JSON.parse(document.getElementById("data").textContent);
const whole = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const threeDigits = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });
const fourDigits = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 });
const format = (value) => (Math.abs(value) >= 1e3 ? whole : fourDigits).format(value);
const count = (number, noun) => `${format(number)} ${noun}${number === 1 ? "" : "s"}`;
const capacity = (value, unit = plan.trafficUnit) => `${format(value)} ${unit}`.trim();
const money = (value) => `${format(value)} ${plan.currency}`.trim();
const distance = (value) => `${format(value)} ${plan.lengthUnit}`.trim();
const minutesOf = (part) => [...new Set([part.least, part.most].map(threeDigits.format))].join(" to ");

/** Rounds up, so that a link past its capacity never reads 100%. */
const percent = (share) => `${whole.format(Math.max(0, Math.ceil(100 * share - 1e-9)))}%`;

const twoLayers = plan.routers.length > 0;
const nounOf = (layer) => (!twoLayers ? "link" : layer === "top" ? "IP link" : "fibre");
const headingOf = (layer) => `${nounOf(layer).replace(/^./, (letter) => letter.toUpperCase())}s`;
const kindOf = (flow) => (flow.kind === "lightpath" ? "lightpath" : !twoLayers ? "demand" : flow.kind === "top" ? "IP demand" : "fibre demand");

const most = (items, value) => items.reduce((best, item) => Math.max(best, value(item)), -Infinity);

function groupBy(items, key) {
  const groups = new Map();
  for (const item of items) {
    if (!groups.has(key(item))) {
      groups.set(key(item), []);
    }
    groups.get(key(item)).push(item);
  }
  return [...groups.values()];
}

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

const allLinks = [...plan.bottom, ...plan.top];
const failuresByName = new Map(plan.failures.map((failure) => [failure.id, failure]));
const flowsByName = new Map(plan.flows.map((flow) => [`${flow.kind} ${flow.id}`, flow]));
const subjectsByName = new Map([...allLinks.map((link) => [`${link.layer} ${link.id}`, link]), ...[...flowsByName].map(([name, flow]) => [`flow ${name}`, flow])]);
for (const demand of plan.availability?.demands ?? []) {
  demand.flow = flowsByName.get(`${demand.kind} ${demand.id}`);
  demand.flow.availability = demand;
}

const lightpaths = new Map(plan.flows.filter((flow) => flow.kind === "lightpath").map((flow) => [flow.id, flow]));
// From here on, a demand goes by the name under which it is shown.
plan.flows.forEach((flow) => Object.assign(flow, { savedAs: flow.id, id: flow.name ?? flow.id }));

/** Returns what each link of the measured layer carries in a failure. */
function loadsIn(failure) {
  const links = plan[plan.measured];
  const loads = new Map(links.map((link) => [link, link.working]));
  failure.changed.forEach((index, i) => loads.set(links[index], failure.loads[i]));
  return loads;
}

const carried = (backup) => backup.flow.volume * backup.share;
const dropped = (backup) => backup.flow.volume - carried(backup);
const inPart = (backups) => backups.filter((backup) => backup.share < 1);

/** Returns one backup for each flow that a failure reroutes. Of several bypasses, it is the one that carries least. */
const reroutedIn = (failure) => [...new Map([...failure.backups].sort((a, b) => b.share - a.share).map((backup) => [backup.flow, backup])).values()];
const sum = (items, value) => items.reduce((total, item) => total + value(item), 0);

/** Returns the traffic that a failure drops. A lightpath counts only where its riders have no backups of their own. */
const droppedIn = (failure) =>
  sum(failure.losses, (loss) => loss.flow.volume) + sum(reroutedIn(failure).filter((backup) => backup.flow.kind !== "lightpath" || plan.scheme === "bottom"), dropped);

/** Returns a name that tells a link or a flow from its namesake in the other layer. */
function fullName(item) {
  const place = item.layer ? nounOf(item.layer) : item.kind && item.kind !== "top" ? kindOf(item) : "";
  return place && twoLayers ? `${item.id} (${place})` : item.id;
}
