// The panels and tables of a simulation, which has loads in each failure where a plan has backups.

function igpPage() {
  const routed = plan[plan.routed];
  const noun = nounOf(plan.routed);
  const heading = headingOf(plan.routed);
  const worst = (link) => link.working + link.spare;
  const share = (link, load) => (link.installed > 0 ? load / link.installed : undefined);
  const ofInstalled = (link, load) => capacity(load) + (link.installed > 0 ? ` (${percent(load / link.installed)})` : "");
  const harm = (failure) => [
    ...only(failure.cutOff > 0, `cuts off ${capacity(failure.cutOff)}`),
    ...only(failure.overloaded.length > 0, `leaves ${count(failure.overloaded.length, noun)} overloaded by ${capacity(failure.overload)}`),
  ].join(" and ");

  for (const link of routed) {
    link.worstFailure = plan.failures[link.worstFailure];
    link.demands.forEach((part) => (part.flow = plan.flows[part.flow]));
  }
  plan.failures.forEach((failure, i) => Object.assign(failure, { rank: i + 1, overloaded: resolve(routed, failure.overloaded) }));

  function failureView(failure, maps) {
    maps.markLoads(failure);
    const loads = loadsIn(failure);
    const describe = (link) => [nameButton(link), `: ${ofInstalled(link, loads.get(link))}, normally ${capacity(link.working)}`];
    return [
      line(harm(failure) ? `This failure ${harm(failure)}.` : `This failure cuts off no demand whose ends are up${anyInstalled ? `, and overloads no ${noun} that states its capacity` : ""}.`,
        "peak" in failure ? ` The fullest ${noun} is at ${percent(failure.peak)}.` : ""),
      ...downIn(failure),
      ...fullestIn(failure),
      ...listing("Overloaded", failure.overloaded, describe),
      ...lostIn(failure),
    ];
  }

  function linkView(link, maps) {
    if (link.worstFailure) {
      maps.markLoads(link.worstFailure);
    }
    maps.markPath([link], "picked", 0.8);
    const ends = `${link.from.id} – ${link.to.id}${"length" in link ? `, length ${distance(link.length)}` : ""}`;
    const shortage = only(link.lacks > 0, element("p", { className: "alarm" }, `It is short by ${capacity(link.lacks, link.unit)}.`));
    if (link.layer !== plan.routed) {
      return [line(`${ends}. It carries ${capacity(link.working)} with nothing down.`), ...shortage, ...toBuy(link), ...inline("Carries IP links", link.riders)];
    }
    const rest = link.demandCount - link.demands.length;
    return [
      line(`${ends}, metric ${format(link.metric)}${(link.reverseMetric ?? link.metric) === link.metric ? "" : ` and ${format(link.reverseMetric)} back`}.`,
        link.installed > 0 ? ` It has ${capacity(link.installed)} installed.` : ""),
      line(`It carries ${ofInstalled(link, link.working)} with nothing down`,
        ...(link.worstFailure ? [`, and ${ofInstalled(link, worst(link))} in `, nameButton(link.worstFailure)] : [", and no failure adds to that"]), link.when ? ` (${link.when}).` : "."),
      ...shortage,
      ...toBuy(link),
      ...(link.loads ? loadTable(link) : []),
      ...only(link.layer === "top", ...inline("Runs over fibres", link.fibres)),
      ...listing(`${rest > 0 ? "Largest demands" : "Demands"} behind its worst load`, link.demands, (part) => [nameButton(part.flow), `: ${capacity(part.load)}`]),
      ...only(rest > 0, note(`The table worst-loads has the other ${format(rest)}.`)),
    ];
  }

  function flowView(flow, maps) {
    flow.working.forEach((link, i) => maps.markPath([link], "working", flow.shares[i]));
    return [
      line(`${flow.from} to ${flow.to}. Its volume is ${volumeOf(flow)}.`),
      ...savedName(flow),
      ...listing("Lost in", flow.losses, (loss) => [nameButton(loss.failure), `: ${loss.reason}`]),
      ...listing(`${heading} that it crosses with nothing down`, flow.working, (link) => [nameButton(link), `: ${percent(flow.shares[flow.working.indexOf(link)])} of it`]),
    ];
  }

  function overview() {
    return [
      note("Pick a failure, a link or a demand by name, on the map, in a chart or in a table."),
      ...listing("Harmful failures, the worst first", plan.failures.filter((failure) => failure.cutOff > 0 || failure.overload > plan.overload), (failure) => [nameButton(failure), ` ${harm(failure)}`]),
      ...listing("Short of capacity", allLinks.filter((link) => link.lacks > 0).sort((a, b) => b.lacks - a.lacks), (link) => [nameButton(link), ` by ${capacity(link.lacks, link.unit)}`]),
    ];
  }

  function addLinks(layer, title) {
    const links = plan[layer];
    const any = (test) => links.some(test);
    const isRouted = layer === plan.routed;
    const built = isRouted && any((link) => link.installed > 0);
    const inOrderUnit = (name) => (any((link) => link.unit) ? `${name} (${links[0].unit})` : traffic(name));
    addTable(`${layer}-links`, title, links, [
      ["Link", (link) => link], ["From", (link) => link.from.id], ["To", (link) => link.to.id],
      [traffic("Normal load"), (link) => link.working],
      ...only(isRouted, [traffic("Worst load"), worst], ["Worst failure", (link) => link.worstFailure]),
      ...only(built, [traffic("Installed"), (link) => link.installed], ["Use at worst", (link) => shownAs(share(link, worst(link)), percent)]),
      ...only(any((link) => link.lacks > 0), [inOrderUnit("Short by"), (link) => link.lacks || undefined]),
      ...only(any((link) => link.bought > 0), [inOrderUnit("To buy"), (link) => link.bought || undefined]),
    ], built ? "Use at worst" : isRouted ? "Worst load" : "Normal load", "There are no links.");
  }

  function addTables() {
    addLinks(plan.routed, heading);
    addTable("failures", "Failures by harm", plan.failures, [
      ["Failure", (failure) => failure], ["Rank", (failure) => shownAs(-failure.rank, () => format(failure.rank))],
      [`${heading} down`, (failure) => failure[plan.routed].length],
      ...only(anyInstalled, ["Peak use", (failure) => shownAs(failure.peak, percent)]),
      [`${heading} overloaded`, (failure) => failure.overloaded.length], [traffic("Overload"), (failure) => failure.overload],
      [traffic("Cut off"), (failure) => failure.cutOff], ["Demands lost", (failure) => failure.losses.length],
    ], "Rank", "No failure was tried.");
    addLossTables();
    if (plan.routed === "top") {
      addLinks("bottom", "Fibres");
    }
    addTable("flows", "Demands", plan.flows, [
      ["Demand", (flow) => flow], ["From", (flow) => flow.from], ["To", (flow) => flow.to],
      [traffic(plan.periods.length > 0 ? "Volume at peak" : "Volume"), (flow) => flow.volume],
      [`${heading} crossed`, (flow) => flow.working.length], ["Lost in", (flow) => flow.losses.length],
    ], "Volume", "There is no traffic.");
  }

  return { views: { failure: failureView, link: linkView, flow: flowView }, overview, addTables };
}
