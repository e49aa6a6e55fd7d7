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
const onBackup = (backup) => [nameButton(backup.flow), ` (${format(carried(backup))}) on `, ...route(backup.path)];

function failureView(failure, maps) {
  maps.markBackups(failure.backups);
  maps.markFailure(failure);
  return [
    line(`${format(failure.backups.length)} rerouted, ${format(failure.losses.length)} lost.`),
    ...listing("Demands lost", failure.losses, (loss) => [nameButton(loss.flow), ` (${format(loss.flow.volume)}): ${loss.reason}`]),
    ...inline("Bottom links cut", failure.bottom),
    ...inline("Top links down", failure.top),
    ...listing("Flows on their backups", largestFirst(failure.backups), onBackup),
  ];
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
    line(nameButton(sizing.failure), ` needs ${format(sizing.spare)}`, sizing.pool === "top" && link.layer === "bottom" ? ` on top link ${sizing.link}.` : "."),
    ...listing("Flows behind it", largestFirst(behind(sizing)), (backup) => [nameButton(backup.flow), ` (${format(carried(backup))})`]),
  ];
  return [
    line(`${link.from.id} – ${link.to.id}. Working ${format(link.working)}, spare ${format(link.spare)}.`),
    ...("bought" in link ? [line(`Buy ${link.modules.join(", ") || format(link.bought)} for ${format(link.price)}.`)] : []),
    ...(link.layer === "top" ? inline("Rides", link.fibres) : inline("Carries top links", link.riders)),
    ...(link.sizing.length > 0 ? link.sizing.flatMap(sized) : [line(link.spare > 0 ? "Its spare is dedicated." : "No failure needs spare here.")]),
  ];
}

function flowView(flow, maps) {
  // Under scheme bottom a top demand is protected by the backups of its lightpaths.
  const below = plan.scheme === "bottom" && flow.kind === "top" ? flow.working.flatMap((link) => lightpaths.get(link.id)?.backups ?? []) : [];
  maps.markPath(flow.working, "working", 0.9);
  maps.markPath([...flow.backups, ...below].flatMap((backup) => backup.path), "backup", 0.3);
  const bothLayers = (path) => [...route(path), ...(flow.kind === "top" ? [line("over ", ...route(path.flatMap((link) => link.fibres)))] : [])];
  const share = (backup) => (backup.share < 1 ? `, for ${format(100 * backup.share)}% of the volume` : "");
  return [
    line(`Volume ${format(flow.volume)}.`, flow.split ? " No one backup can serve all its failures, so they are split." : ""),
    ...listing("Lost in", flow.losses, (loss) => [nameButton(loss.failure), `: ${loss.reason}`]),
    element("h3", {}, "Working path"),
    element("div", {}, ...bothLayers(flow.working)),
    ...listing("Backups", flow.backups, (backup) => [...bothLayers(backup.path), line("in ", ...joined(backup.failures, ", "), share(backup))]),
    ...listing("Backups of its lightpaths", below, onBackup),
  ];
}

const views = { failure: failureView, link: linkView, flow: flowView };
