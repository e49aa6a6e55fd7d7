// Sortable, filterable tables that draw one page of rows at a time.

const PAGE = 25;
const MOST_ORDERED = 50;
const collator = new Intl.Collator("en", { numeric: true });

/** Returns a button that picks a failure, a link or a flow. */
function nameButton(item, text = item.id) {
  return element("button", { type: "button", className: "name", onclick: () => pick(item) }, text);
}

/** Returns a button for a failure of the plan's, and plain text for any other. */
const failureName = (id) => (failuresByName.has(id) ? nameButton(failuresByName.get(id)) : id);

/** Returns a cell that sorts by a number and shows a text. */
const shownAs = (value, text) => (value === undefined ? undefined : { value, text: text(value) });
const inUnit = (title, unit) => (unit ? `${title} (${unit})` : title);
const traffic = (title) => inUnit(title, plan.trafficUnit);
const only = (wanted, ...columns) => (wanted ? columns : []);

/** Draws a table, and returns it. A column is a title and a function from a row to a number, a text or something to pick. */
function addTable(id, title, rows, columns, sortedBy, whenEmpty) {
  const box = element("section", { id, className: "card table" });
  const bar = element("div", { className: "bar" }, element("h2", {}, `${title} (${format(rows.length)})`));
  document.getElementById("tables").append(box);
  box.append(bar);
  if (rows.length === 0) {
    box.append(whenEmpty);
    return box;
  }
  const plain = (cell) => cell.id ?? cell.value ?? cell;
  const records = rows.map((row) => columns.map(([, value]) => value(row) ?? ""));
  const numeric = columns.map((_, c) => records.some((record) => typeof plain(record[c]) === "number"));
  const state = { column: columns.findIndex(([name]) => name.startsWith(sortedBy)), direction: -1, start: 0, shown: records };
  const body = element("tbody", {});
  const position = element("span", {});
  const turn = (label, step) => element("button", { type: "button", onclick: () => draw(state.start + step) }, label);
  const [back, next] = [turn("Previous", -PAGE), turn("Next", PAGE)];
  const filter = element("input", { type: "search", placeholder: "Filter", ariaLabel: `Filter ${title}`, oninput: arrange });
  const heads = columns.map(([name], c) =>
    element("th", { className: numeric[c] ? "number" : "" }, element("button", { type: "button", onclick: () => sortBy(c) }, name)));

  function sortBy(column) {
    state.direction = column === state.column ? -state.direction : numeric[column] ? -1 : 1;
    state.column = column;
    arrange();
  }

  function arrange() {
    const { column, direction } = state;
    const wanted = filter.value.toLowerCase();
    const compare = numeric[column] ? (a, b) => a - b : collator.compare;
    state.shown = records
      .filter((record) => record.some((cell) => String(cell.text ?? plain(cell)).toLowerCase().includes(wanted)))
      .sort((a, b) => direction * compare(plain(a[column]), plain(b[column])));
    heads.forEach((head, c) => head.setAttribute("aria-sort", c !== column ? "none" : direction > 0 ? "ascending" : "descending"));
    draw(0);
  }

  function draw(start) {
    const page = state.shown.slice(start, start + PAGE);
    const cell = (value, c) =>
      element("td", { className: numeric[c] ? "number" : "" }, value.type ? nameButton(value) : typeof value === "number" ? format(value) : (value.text ?? value));
    body.replaceChildren(...page.map((record) => element("tr", {}, ...record.map(cell))));
    position.textContent = page.length > 0 ? `${start + 1}–${start + page.length} of ${format(state.shown.length)}` : "no match";
    back.disabled = start === 0;
    next.disabled = start + PAGE >= state.shown.length;
    state.start = start;
  }

  bar.append(filter, position, back, next);
  box.append(element("div", { className: "scroll" }, element("table", {}, element("thead", {}, element("tr", {}, ...heads)), body)));
  arrange();
  return box;
}

function addLinkTable(layer, title) {
  const links = plan[layer];
  const any = (test) => links.some(test);
  const share = (load, of) => shownAs(of > 0 ? load / of : undefined, percent);
  const [built, ordered, short] = [any((link) => link.installed > 0), any((link) => link.bought > 0), any((link) => link.lacks > 0)];
  const inOrderUnit = (name) => (any((link) => link.unit) ? `${name} (${links[0].unit})` : traffic(name));
  addTable(`${layer}-links`, title, links, [
    ["Link", (link) => link], ["From", (link) => link.from.id], ["To", (link) => link.to.id],
    ...only(short, [inOrderUnit("Short by"), (link) => link.lacks || undefined]),
    [traffic("Working"), (link) => link.working], [traffic("Spare"), (link) => link.spare],
    ...only(built, [traffic("Installed"), (link) => link.installed], ["Use of that, nothing down", (link) => share(link.working, link.installed)],
      ["Use of that, at worst", (link) => share(link.working + link.spare, link.installed)]),
    ...only(ordered, [inOrderUnit("To buy"), (link) => link.bought]),
    ["Worst failure", (link) => link.sizing[0]?.failure],
    ...only(any((link) => link.sizing[0]?.when), ["Busiest in", (link) => link.sizing[0]?.when]),
  ], short ? "Short by" : built ? "Use of that, at worst" : "Spare", "There are no links.");
}

/** Adds a table for each cause, above the order. That of failed ends, which no plan can help, stays below and closed. */
function addLossTables() {
  const columns = [
    ["Demand", (loss) => loss.flow], ...only(twoLayers, ["Kind", (loss) => kindOf(loss.flow)]), [traffic("Volume"), (loss) => loss.flow.volume],
    ["Failure", (loss) => loss.failure],
  ];
  const raise = (table) => {
    table.classList.add("alarm");
    document.getElementById("losses").append(table);
  };
  const ends = losses.filter((loss) => loss.cause === "end-down");
  for (const group of groupBy(losses.filter((loss) => loss.cause !== "end-down"), (loss) => loss.cause)) {
    const alike = group.every((loss) => loss.reason === group[0].reason);
    const table = addTable(`losses-${group[0].cause}`, `Lost: ${alike ? group[0].reason : group[0].cause}`, group,
      [...columns, ...only(!alike, ["Why", (loss) => loss.reason])], "Volume");
    raise(table);
  }
  const partial = inPart(plan.flows.flatMap((flow) => flow.backups));
  if (partial.length > 0) {
    const table = addTable("partial", "Restored only in part", partial, [
      ["Flow", (backup) => backup.flow], ["Kind", (backup) => kindOf(backup.flow)], [traffic("Volume"), (backup) => backup.flow.volume],
      [traffic("Dropped"), dropped], ["In failures", (backup) => backup.failures.length],
    ], "Dropped");
    raise(table);
  }
  if (ends.length > 0) {
    const table = addTable("losses-end-down", "Lost with a failed end", ends, columns, "Volume");
    const summary = element("summary", {}, `A demand's own end fails in ${count(ends.length, "case")}, which no backup can help`);
    document.getElementById("tables").append(element("details", { id: "ends" }, summary, table));
  }
}

function addFlowTable() {
  const any = (test) => plan.flows.some(test);
  const names = (path) => path.map((link) => link.id).join(" → ");
  addTable("flows", "Flows", plan.flows, [
    ["Flow", (flow) => flow], ["Kind", (flow) => kindOf(flow) + (flow.ends ? ", dual-homed" : "")], [traffic(plan.periods.length > 0 ? "Volume at peak" : "Volume"), (flow) => flow.volume],
    ["Working path", (flow) => names(flow.working)],
    ["Backup", (flow) => (flow.backups.length === 1 ? names(flow.backups[0].path) : count(flow.backups.length, "backup"))],
    ...only(any((flow) => "length" in flow), [inUnit("Length", plan.lengthUnit), (flow) => flow.length],
      [inUnit("Longest backup", plan.lengthUnit), (flow) => (flow.backups.some((backup) => "length" in backup) ? most(flow.backups, (backup) => backup.length ?? 0) : undefined)]),
    ["Lost in", (flow) => flow.losses.length],
    ...only(any((flow) => inPart(flow.backups).length > 0), ["In part in", (flow) => new Set(inPart(flow.backups).flatMap((backup) => backup.failures)).size]),
    ...only(plan.availability, ["Minutes down a year", (flow) => shownAs(flow.availability?.most, () => flow.availability.minutes)]),
    ...only(any((flow) => flow.availability?.verdict), ["Target", (flow) => flow.availability?.verdict]),
  ], "Volume", "There is no traffic.");
}

function addTables() {
  addLossTables();
  // The layer whose equipment is bought comes first.
  for (const layer of plan.top.length === 0 ? ["bottom"] : plan.scheme === "top" ? ["top", "bottom"] : ["bottom", "top"]) {
    addLinkTable(layer, headingOf(layer));
  }
  const drops = plan.failures.some((failure) => droppedIn(failure) > 0);
  addTable("failures", "Failures", plan.failures, [
    ["Failure", (failure) => failure], [`${headingOf("bottom")} down`, (failure) => failure.bottom.length],
    ...only(plan.top.length > 0, ["IP links down", (failure) => failure.top.length]),
    ["Flows rerouted", (failure) => reroutedIn(failure).length], [traffic("Volume rerouted"), (failure) => sum(reroutedIn(failure), carried)],
    ...only(plan.failures.some((failure) => inPart(reroutedIn(failure)).length > 0), ["Only in part", (failure) => inPart(reroutedIn(failure)).length]),
    ["Demands lost whole", (failure) => failure.losses.length], [traffic("Volume dropped"), droppedIn],
  ], drops ? "Volume dropped" : "Volume rerouted", "The plan protects against no failure.");
  addFlowTable();
}

/** Returns a table that the summary has too. A long one shows its first rows, and the rest on request. */
function listingCard({ id, heading, align, header, rows, subjects }) {
  const row = (tag, cells) => element("tr", {}, ...cells.map((cell, c) => element(tag, { className: align[c] === "r" ? "number" : "" }, cell)));
  const named = ({ cells }, r) => row("td", subjects.length === 0 ? cells : [nameButton(subjectsByName.get(subjects[r]), cells[0]), ...cells.slice(1)]);
  const first = id.startsWith("order") ? MOST_ORDERED : MOST_BARS;
  const body = element("tbody", {}, ...rows.slice(0, first).map(named));
  const showAll = (event) => {
    body.replaceChildren(...rows.map(named));
    event.target.remove();
  };
  return card(id, heading, element("div", { className: "scroll" }, element("table", {}, element("thead", {}, row("th", header)), body)),
    ...only(rows.length > first, element("button", { type: "button", onclick: showAll }, `Show all ${format(rows.length)}`)));
}
