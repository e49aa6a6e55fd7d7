// Bar charts of the links by utilisation and the demands by availability. Bars are HTML, so they fit any width.

const MOST_BARS = 12;
const NINES = [[0.99, "below 99%"], [0.999, "99–99.9%"], [0.9999, "99.9–99.99%"], [0.99999, "99.99–99.999%"], [Infinity, "99.999% or more"]];

/** Returns one row: a solid bar to a first share of the track, and a pale one on to a second. */
function barRow(name, solid, pale, style, text, line) {
  const part = (className, property, share) => {
    const made = element("span", { className });
    made.style[property] = `${100 * share}%`;
    return made;
  };
  const track = element("span", { className: `track ${style}` }, part("pale", "width", pale), part("solid", "width", solid));
  if (line !== undefined) {
    track.append(part("limit", "left", line));
  }
  return element("div", { className: "row" }, element("span", { className: "label" }, name), track, element("span", { className: "number" }, text));
}

/** Returns the bars of the first few items, and of the rest on request. */
function bars(items, row) {
  const chart = element("div", { className: "bars" }, ...items.slice(0, MOST_BARS).map(row));
  if (items.length > MOST_BARS) {
    chart.append(element("button", { type: "button", onclick: () => chart.replaceChildren(...items.map(row)) }, `Show all ${format(items.length)}`));
  }
  return chart;
}

const note = (text) => element("p", { className: "note" }, text);
const card = (id, title, ...children) => element("section", { id, className: "card" }, element("h2", {}, title), ...children);

function utilisationChart() {
  const worst = (link) => useOf(link, "worst");
  const links = (plan[plan.routed] ?? allLinks).filter((link) => worst(link) !== undefined).sort((a, b) => worst(b) - worst(a));
  if (links.length === 0) {
    return [];
  }
  const scale = Math.max(1, worst(links[0]));
  const row = (link) =>
    barRow(nameButton(link), useOf(link, "normal") / scale, worst(link) / scale, bandOf(worst(link)), `${percent(useOf(link, "normal"))} → ${percent(worst(link))}`, 1 / scale);
  const basis = `${capacityBasis()}${chosen.period < 0 ? "" : `, in period ${plan.periods[chosen.period]}`}`;
  const counts = BANDS.map(([, text], i) => ({ text, style: `band${i}`, count: links.filter((link) => bandOf(worst(link)) === `band${i}`).length })).reverse();
  const largest = most(counts, (band) => band.count);
  const bare = allLinks.filter((link) => shadeOf(link) === "bare");
  return [card("utilisation", "Links by utilisation",
    note(`Of the capacity that is ${basis}, in each link's worst failure.`),
    bars(counts, (band) => barRow(band.text, band.count / largest, 0, band.style, count(band.count, "link"))),
    element("h3", {}, "Fullest links"),
    note("Solid: nothing down. Pale: the worst failure. The line is 100%."),
    bars(links, row),
    ...inline("In use with no capacity installed", bare))];
}

function availabilityCharts() {
  const found = plan.availability;
  if (!found) {
    return [card("availability", "Availability is not worked out", ...plan.availabilityMissing.map(note))];
  }
  if (found.demands.length === 0) {
    return [];
  }
  const demands = [...found.demands].sort((a, b) => b.most - a.most);
  const counts = NINES.map(([limit, text], i) => ({ text, count: demands.filter((d) => d.atLeast < limit && d.atLeast >= (NINES[i - 1]?.[0] ?? 0)).length }));
  const largest = most(counts, (band) => band.count);
  const mean = (name, interval) => line(element("b", {}, `${name}: ${interval.text}`), `, down ${interval.minutes} minutes a year`);
  const span = (scale, name, item, text) => barRow(name, item.least / (scale || 1), item.most / (scale || 1), "plain", text);
  return [
    card("availability", "Demands by availability",
      mean("All traffic", found.overall), ...found.classes.map((one) => mean(`Class ${one.id}`, one)),
      note("Under the assumptions listed with the failures. Means are weighted by traffic. Each demand is counted by the lower end of its interval."),
      bars(counts, (band) => barRow(band.text, band.count / largest, 0, "plain", count(band.count, "demand"))),
      element("h3", {}, "Least available, in minutes down a year"),
      note("Solid: surely down. Pale: short of capacity, or in a state that was not replayed."),
      bars(demands, (demand) => span(demands[0].most, nameButton(demand.flow), demand, demand.minutes))),
    card("causes", "Failures that cost most time",
      note("Minutes a year for the average unit of traffic. An outage that takes two failures counts for both."),
      bars(found.worst, (one) => span(found.worst[0].most, failureName(one.id), one, minutesOf(one))),
      element("h3", {}, `Assumed, over ${count(found.states, "state")} replayed`),
      element("ul", { className: "note" }, ...[...found.assumptions, ...found.warnings].map((text) => element("li", {}, text)))),
  ];
}

function drawCharts() {
  document.getElementById("charts").replaceChildren(...utilisationChart(), ...(plan.routed ? [] : availabilityCharts()));
}
