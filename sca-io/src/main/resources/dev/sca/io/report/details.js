// What picking a failure, a link or a flow shows. Each view marks the maps and returns its panel.

const MOST_LISTED = 40;

const line = (...parts) => element("p", {}, ...parts);
const joined = (items, separator) => items.flatMap((item, i) => (i > 0 ? [separator, nameButton(item)] : [nameButton(item)]));
const route = (path) => joined(path, " → ");

/** Returns a heading and a list that shows its first items, and the rest on request. */
function listing(title, items, describe) {
  if (items.length === 0) {
    return [];
  }
  const entries = (some) => some.map((item) => element("li", {}, ...describe(item)));
  const list = element("ul", {}, ...entries(items.slice(0, MOST_LISTED)));
  if (items.length > MOST_LISTED) {
    const showAll = () => list.replaceChildren(...entries(items));
    list.append(element("li", {}, element("button", { type: "button", onclick: showAll }, `Show all ${items.length}`)));
  }
  return [element("h3", {}, `${title} (${items.length})`), list];
}

const inline = (title, items) => (items.length > 0 ? [element("h3", {}, `${title} (${items.length})`), line(...joined(items, ", "))] : []);
const largestFirst = (backups) => [...backups].sort((a, b) => carried(b) - carried(a));
const stretchOf = (backup) => (backup.from === undefined ? "" : ` as a bypass from ${backup.from} to ${backup.to}`);
const onBackup = (backup) => [nameButton(backup.flow), ` (${backup.share < 1 ? `${format(carried(backup))} of ` : ""}${capacity(backup.flow.volume)}) on `, ...route(backup.path), stretchOf(backup)];

/** Returns what a failure does, in a sentence that never passes over traffic dropped in part. */
function verdictOn(failure) {
  const partial = inPart(reroutedIn(failure)).length;
  const moved = `${format(reroutedIn(failure).length)} rerouted`;
  const drop = droppedIn(failure) > 0 ? ` Traffic dropped: ${capacity(droppedIn(failure))}.` : "";
  const lost = partial === 0 ? `${format(failure.losses.length)} lost` : `${format(partial)} of them only in part${failure.losses.length > 0 ? `; ${format(failure.losses.length)} lost whole` : ""}`;
  const short = allLinks.some((link) => link.lacks > 0) ? " That takes capacity which this plan may lack." : "";
  return `${moved}, ${lost}.${drop}${short}`;
}

/** Lists the demands that a failure loses, by cause. Those with a failed end come last. */
function lostIn(failure) {
  const byCause = groupBy(failure.losses, (loss) => loss.reason).sort((a, b) => (a[0].cause === "end-down") - (b[0].cause === "end-down"));
  return byCause.flatMap((group) => listing(`Lost: ${group[0].reason}`, group, (loss) => [nameButton(loss.flow), ` (${capacity(loss.flow.volume)})`]));
}

const toBuy = (link) => (link.bought > 0 ? [line(`Buy ${link.modules.length > 0 ? `${link.modules.join(" + ")} ${link.unit ?? plan.trafficUnit}`.trim() : capacity(link.bought, link.unit)} for ${format(link.price)}.`)] : []);
const volumeOf = (flow) => (flow.volumes?.length > 0 ? flow.volumes.map((value, p) => `${capacity(value)} in ${plan.periods[p]}`).join(", ") : capacity(flow.volume));

function failureView(failure, maps) {
  maps.markBackups(failure.backups);
  maps.markFailure(failure);
  return [
    line(verdictOn(failure)),
    ...lostIn(failure),
    ...listing("Restored only in part", inPart(reroutedIn(failure)), (backup) => [nameButton(backup.flow), ` drops ${capacity(dropped(backup))}`]),
    ...inline("Bottom links cut", failure.bottom),
    ...inline("Top links down", failure.top),
    ...listing("Flows on their backups", largestFirst(failure.backups), onBackup),
  ];
}

/** Returns a link's load in each direction and period. */
function loadTable(link) {
  const periods = plan.periods.length > 0 ? plan.periods : [""];
  const ways = plan.duplex ? [`${link.from.id} → ${link.to.id}`, `${link.to.id} → ${link.from.id}`] : [""];
  const row = (tag, name, ...cells) => element("tr", {}, element(tag, {}, name), ...cells.map((text) => element(tag, { className: "number" }, text)));
  const rows = ways.flatMap((way, w) => [
    row("th", way, "Normal", "Worst"),
    ...periods.map((period, p) => row("td", period, format(link.loads[w * periods.length + p].normal), format(link.loads[w * periods.length + p].worst))),
  ]);
  return [element("h3", {}, traffic("Load")), element("table", {}, ...rows)];
}

function linkView(link, maps) {
  const behind = (sizing) => sizing.failure.backups.filter((backup) => sizing.flows.includes(backup.flow));
  if (link.sizing.length > 0) {
    maps.markBackups(behind(link.sizing[0]));
    maps.markFailure(link.sizing[0].failure);
  }
  maps.markPath([link], "picked", 0.8);
  const sized = (sizing) => [
    element("h3", {}, "Sized by"),
    line(nameButton(sizing.failure), ` needs ${capacity(sizing.spare)}`, sizing.pool === "top" && link.layer === "bottom" ? ` on top link ${sizing.link}` : "", sizing.when ? `, ${sizing.when}.` : "."),
    ...listing("Flows behind it", largestFirst(behind(sizing)), (backup) => [nameButton(backup.flow), ` (${capacity(backup.share * (backup.flow.volumes?.[sizing.period] ?? backup.flow.volume))})`]),
  ];
  const use = (load) => percent(load / link.installed);
  return [
    line(`${link.from.id} – ${link.to.id}${"length" in link ? `, length ${distance(link.length)}` : ""}. Working ${capacity(link.working)}, spare ${capacity(link.spare)}.`),
    ...only(link.lacks > 0, element("p", { className: "alarm" }, `Short by ${capacity(link.lacks, link.unit)}.`)),
    ...only(link.installed > 0, line(`Installed ${capacity(link.installed)}: ${use(link.working)} in use with nothing down, ${use(link.working + link.spare)} at worst.`)),
    ...toBuy(link),
    ...(link.loads ? loadTable(link) : []),
    ...(link.layer === "top" ? inline("Rides", link.fibres) : inline("Carries top links", link.riders)),
    ...(link.sizing.length > 0 ? link.sizing.flatMap(sized) : [line(link.spare > 0 ? "Its spare is dedicated." : "No failure needs spare here.")]),
  ];
}

function flowView(flow, maps) {
  // Under scheme bottom a top demand is protected by the backups of its lightpaths.
  const below = plan.scheme === "bottom" && flow.kind === "top" ? flow.working.flatMap((link) => lightpaths.get(link.id)?.backups ?? []) : [];
  maps.markPath(flow.working, "working", 0.9);
  maps.markPath([...flow.backups, ...below].flatMap((backup) => backup.path), "backup", 0.3);
  const bothLayers = (path, { length, ends }) => [
    ...route(path),
    ...only(flow.kind === "top", line("over ", ...route(path.flatMap((link) => link.fibres)))),
    ...(ends?.length > 0 ? [line(`from router ${ends[0]} to ${ends[1]}`)] : []),
    ...(length === undefined ? [] : [line(`length ${distance(length)}`)]),
  ];
  const share = (backup) => (backup.share < 1 ? `, for ${format(100 * backup.share)}% of the volume` : "");
  const known = flow.availability;
  return [
    line(flow.from === undefined ? "" : `${flow.from} to ${flow.to}${flow.ends ? ", dual-homed" : ""}${flow.serviceClass ? `, class ${flow.serviceClass}` : ""}. `,
      `Volume ${volumeOf(flow)}.`, flow.split ? " No one backup can serve all its failures, so they are split." : ""),
    ...(known ? [line(`Available ${known.text}: down ${known.minutes} minutes a year.`, known.verdict ? ` It ${known.verdict} its target of ${format(100 * known.target)}%.` : "")] : []),
    ...listing("Lost in", flow.losses, (loss) => [nameButton(loss.failure), `: ${loss.reason}`]),
    element("h3", {}, "Working path"),
    element("div", {}, ...bothLayers(flow.working, flow)),
    ...listing("Backups", flow.backups, (backup) => [...bothLayers(backup.path, backup), line("in ", ...joined(backup.failures, ", "), stretchOf(backup), share(backup))]),
    ...listing("Failures that cost it most minutes", known?.worst ?? [], (one) => [failureName(one.id), `: ${minutesOf(one)}`]),
    ...listing("Backups of its lightpaths", below, onBackup),
  ];
}

const views = { failure: failureView, link: linkView, flow: flowView };
