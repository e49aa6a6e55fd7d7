// Sortable, filterable tables that draw one page of rows at a time.

const PAGE = 25;
const collator = new Intl.Collator("en", { numeric: true });

/** Returns a button that picks a failure, a link or a flow. */
function nameButton(item) {
  return element("button", { type: "button", className: "name", onclick: () => pick(item) }, item.id);
}

/** Draws a table. A column is a title and a function from a row to a number, a text or something to pick. */
function addTable(id, title, rows, columns, sortedBy, whenEmpty) {
  const box = element("section", { id, className: "table" });
  const bar = element("div", { className: "bar" }, element("h2", {}, `${title} (${format(rows.length)})`));
  document.getElementById("tables").append(box);
  box.append(bar);
  if (rows.length === 0) {
    box.append(whenEmpty);
    return;
  }
  const plain = (cell) => cell.id ?? cell;
  const records = rows.map((row) => columns.map(([, value]) => value(row) ?? ""));
  const numeric = columns.map((_, c) => records.some((record) => typeof record[c] === "number"));
  const state = { column: sortedBy, direction: -1, start: 0, shown: records };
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
      .filter((record) => record.some((cell) => String(plain(cell)).toLowerCase().includes(wanted)))
      .sort((a, b) => direction * compare(plain(a[column]), plain(b[column])));
    heads.forEach((head, c) => head.setAttribute("aria-sort", c !== column ? "none" : direction > 0 ? "ascending" : "descending"));
    draw(0);
  }

  function draw(start) {
    const page = state.shown.slice(start, start + PAGE);
    const cell = (value, c) =>
      element("td", { className: numeric[c] ? "number" : "" }, value.type ? nameButton(value) : typeof value === "number" ? format(value) : value);
    body.replaceChildren(...page.map((record) => element("tr", {}, ...record.map(cell))));
    position.textContent = page.length > 0 ? `${start + 1}–${start + page.length} of ${format(state.shown.length)}` : "no match";
    back.disabled = start === 0;
    next.disabled = start + PAGE >= state.shown.length;
    state.start = start;
  }

  bar.append(filter, position, back, next);
  box.append(element("table", {}, element("thead", {}, element("tr", {}, ...heads)), body));
  arrange();
}

function addLinkTable(layer, title) {
  const links = plan[layer];
  const columns = [
    ["Link", (link) => link], ["From", (link) => link.from.id], ["To", (link) => link.to.id],
    ["Working", (link) => link.working], ["Spare", (link) => link.spare],
    ["Spare cost", (link) => link.spare * sum(link.fibres, (fibre) => fibre.cost)],
    ["Sized by", (link) => link.sizing[0]?.failure],
  ];
  if (links.some((link) => "bought" in link)) {
    columns.push(["To buy", (link) => link.bought], ["Modules", (link) => link.modules?.join(", ")], ["Price", (link) => link.price]);
  }
  addTable(`${layer}-links`, title, links, columns, 5, "There are no links.");
}

function addTables() {
  const names = (path) => path.map((link) => link.id).join(" → ");
  addTable("losses", "Losses", losses, [
    ["Demand", (loss) => loss.flow], ["Layer", (loss) => loss.flow.kind], ["Volume", (loss) => loss.flow.volume],
    ["Failure", (loss) => loss.failure], ["Why", (loss) => loss.reason],
  ], 2, "No demand is lost in any of the planned failures.");
  addLinkTable("bottom", "Bottom links");
  if (plan.top.length > 0) {
    addLinkTable("top", "Top links");
  }
  addTable("failures", "Failures", plan.failures, [
    ["Failure", (failure) => failure], ["Bottom links down", (failure) => failure.bottom.length], ["Top links down", (failure) => failure.top.length],
    ["Flows rerouted", (failure) => failure.backups.length], ["Volume rerouted", (failure) => sum(failure.backups, carried)],
    ["Demands lost", (failure) => failure.losses.length],
  ], losses.length > 0 ? 5 : 4, "The plan protects against no failure.");
  addTable("flows", "Flows", plan.flows, [
    ["Flow", (flow) => flow], ["Kind", (flow) => flow.kind], ["Volume", (flow) => flow.volume], ["Working path", (flow) => names(flow.working)],
    ["Backup", (flow) => (flow.backups.length === 1 ? names(flow.backups[0].path) : `${flow.backups.length} backups`)],
    ["Lost in", (flow) => flow.losses.length],
  ], losses.length > 0 ? 5 : 2, "There is no traffic.");
}
