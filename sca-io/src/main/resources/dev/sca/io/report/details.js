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
  const moved = `This failure moves ${count(reroutedIn(failure).length, "flow")} to backups${partial > 0 ? `, ${format(partial)} of them only in part` : ""}.`;
  const lost = failure.losses.length > 0 ? ` It loses ${count(failure.losses.length, "demand")}.` : partial > 0 ? "" : " No demand is lost.";
  const drop = droppedIn(failure) > 0 ? ` In all it drops ${capacity(droppedIn(failure))}.` : "";
  const short = allLinks.some((link) => link.lacks > 0) ? " That takes capacity which this plan may lack." : "";
  return `${moved}${lost}${drop}${short}`;
}

/** Shows how full each link gets in a failure, the fullest first. */
function fullestIn(failure) {
  const rank = (entry) => fullness(...entry) ?? Infinity;
  const loads = [...loadsIn(failure)].filter(([, load]) => load > 0).sort((a, b) => rank(b) - rank(a) || b[1] - a[1]);
  const scale = Math.max(1, most(loads, (entry) => fullness(...entry) ?? 0));
  const row = ([link, load]) => {
    const share = fullness(link, load);
    return share === undefined
      ? barRow(nameButton(link), 1, 0, "bare", `${capacity(load)}, none installed`)
      : barRow(nameButton(link), Math.min(share, fullness(link, link.working)) / scale, share / scale, bandOf(share), `${capacity(load)}, ${percent(share)}`, 1 / scale);
  };
  return only(loads.length > 0,
    element("h3", {}, `How full the ${nounOf(plan.measured)}s get`),
    note(`As a share of the ${capacityBasis()} capacity. Solid: ${plan.routed ? "normal load" : "working capacity, which stays reserved"}. Pale: what this failure adds.`),
    bars(loads, row));
}

const downIn = (failure) =>
  ["bottom", "top"].filter((layer) => failure[layer].length > 0).map((layer) => line(`It takes down ${nounOf(layer)}${failure[layer].length === 1 ? "" : "s"} `, ...joined(failure[layer], ", "), "."));
const savedName = (flow) => only(flow.savedAs !== flow.id, note(`In the files and the exported tables this demand is "${flow.savedAs}".`));

/** Lists the demands that a failure loses, by cause. Those with a failed end come last. */
function lostIn(failure) {
  const byCause = groupBy(failure.losses, (loss) => loss.reason).sort((a, b) => (a[0].cause === "end-down") - (b[0].cause === "end-down"));
  return byCause.flatMap((group) => listing(`Lost: ${group[0].reason}`, group, (loss) => [nameButton(loss.flow), ` (${capacity(loss.flow.volume)})`]));
}

const toBuy = (link) => only(link.buy, line(`Buy ${link.buy}, for ${money(link.price)} in all.`));
const volumeOf = (flow) => (flow.volumes?.length > 0 ? flow.volumes.map((value, p) => `${capacity(value)} in ${plan.periods[p]}`).join(", ") : capacity(flow.volume));

function failureView(failure, maps) {
  maps.markLoads(failure);
  return [
    line(verdictOn(failure)),
    ...downIn(failure),
    ...fullestIn(failure),
    ...lostIn(failure),
    ...listing("Restored only in part", inPart(reroutedIn(failure)), (backup) => [nameButton(backup.flow), ` drops ${capacity(dropped(backup))}`]),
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
    maps.markLoads(link.sizing[0].failure);
  }
  maps.markPath([link], "picked", 0.8);
  const sized = (sizing) => [
    element("h3", {}, "Sized by"),
    line(nameButton(sizing.failure), ` needs ${capacity(sizing.spare)}`, sizing.pool === "top" && link.layer === "bottom" ? ` on IP link ${sizing.link}` : "", sizing.when ? `, ${sizing.when}.` : "."),
    ...listing("Flows behind it", largestFirst(behind(sizing)), (backup) => [nameButton(backup.flow), ` (${capacity(backup.share * (backup.flow.volumes?.[sizing.period] ?? backup.flow.volume))})`]),
  ];
  const use = (load) => percent(load / link.installed);
  return [
    line(`${link.from.id} – ${link.to.id}${"length" in link ? `, length ${distance(link.length)}` : ""}. It needs ${capacity(link.working)} for working traffic and ${capacity(link.spare)} of spare.`),
    ...only(link.lacks > 0, element("p", { className: "alarm" }, `It is short by ${capacity(link.lacks, link.unit)}.`)),
    ...only(link.installed > 0, line(`Of the ${capacity(link.installed)} installed, it uses ${use(link.working)} with nothing down and ${use(link.working + link.spare)} at worst.`)),
    ...toBuy(link),
    ...(link.loads ? loadTable(link) : []),
    ...(link.layer === "top" ? inline("Runs over fibres", link.fibres) : inline("Carries IP links", link.riders)),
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
    ...only(flow.kind === "top", line("over fibres ", ...joined(path.flatMap((link) => link.fibres), ", "))),
    ...(ends?.length > 0 ? [line(`from router ${ends[0]} to ${ends[1]}`)] : []),
    ...(length === undefined ? [] : [line(`length ${distance(length)}`)]),
  ];
  const share = (backup) => (backup.share < 1 ? `, for ${format(100 * backup.share)}% of the volume` : "");
  const known = flow.availability;
  return [
    line(flow.from === undefined ? "" : `${flow.from} to ${flow.to}${flow.ends ? ", dual-homed" : ""}${flow.serviceClass ? `, class ${flow.serviceClass}` : ""}. `,
      `Its volume is ${volumeOf(flow)}.`, flow.split ? " No one backup can serve all its failures, so they are split." : ""),
    ...savedName(flow),
    ...(known ? [line(`It is available ${known.text} of the time, and down ${known.minutes} minutes a year.`, known.verdict ? ` It ${known.verdict} its target of ${format(100 * known.target)}%.` : "")] : []),
    ...listing("Lost in", flow.losses, (loss) => [nameButton(loss.failure), `: ${loss.reason}`]),
    element("h3", {}, "Working path"),
    element("div", {}, ...bothLayers(flow.working, flow)),
    ...listing("Backups", flow.backups, (backup) => [...bothLayers(backup.path, backup), line("in ", ...joined(backup.failures, ", "), stretchOf(backup), share(backup))]),
    ...listing("Failures that cost it most minutes", known?.worst ?? [], (one) => [failureName(one.id), `: ${minutesOf(one)}`]),
    ...listing("Backups of its lightpaths", below, onBackup),
  ];
}

const views = { failure: failureView, link: linkView, flow: flowView };
