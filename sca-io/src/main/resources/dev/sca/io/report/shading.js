// How loaded and how full each link is, in the period and against the capacity that the reader has chosen.

const BANDS = [[0.5, "up to 50%"], [0.7, "50–70%"], [0.9, "70–90%"], [1, "90–100%"], [Infinity, "over 100%"]];
const anyInstalled = allLinks.some((link) => link.installed > 0);
const anyBought = allLinks.some((link) => link.equipped > link.installed);

// Capacity that is bought by the unit is full by definition, so it says little beside what is installed.
const orderMatters = plan.objective === "cost" && allLinks.some((link) => link.modules?.length > 0 || (link.lacks > 0 && link.bought > 0));
const worstLoad = plan.routed ? "worst failure" : "working plus spare";
const chosen = { period: -1, state: "worst", capacity: anyBought && (orderMatters || !anyInstalled) ? "equipped" : "installed" };

/** Returns a link's load in the chosen period and its busier direction; over all periods, the capacity that it needs. */
function loadOf(link, state) {
  if (chosen.period < 0 || link.loads.length === 0) {
    return link.working + (state === "worst" ? link.spare : 0);
  }
  return most(link.loads.filter((_, i) => i % plan.periods.length === chosen.period), (load) => load[state]);
}

/** Returns the share of a link that is in use, unless it has no capacity of the chosen kind. */
const useOf = (link, state) => (link[chosen.capacity] > 0 ? loadOf(link, state) / link[chosen.capacity] : undefined);
const bandOf = (use) => `band${BANDS.findIndex(([limit]) => use <= limit * (1 + 1e-9))}`;

/** Returns the capacity that a failure's load is measured against. A plan without equipment has exactly what it needs. */
const capacityOf = (link) => (anyInstalled || anyBought ? link[chosen.capacity] : link.working + link.spare);
const capacityBasis = () => (!anyInstalled && !anyBought ? "planned" : chosen.capacity === "installed" ? "installed" : "installed or ordered");
const fullness = (link, load) => (load === 0 ? 0 : capacityOf(link) > 0 ? load / capacityOf(link) : undefined);

function shadeOf(link) {
  const use = useOf(link, chosen.state);
  if (loadOf(link, chosen.state) === 0) {
    return "idle";
  }
  return use !== undefined ? bandOf(use) : "installed" in link && (anyInstalled || anyBought) ? "bare" : "plain";
}

function describeLoad(link) {
  const use = useOf(link, chosen.state);
  return `${link.id}: ${capacity(loadOf(link, chosen.state))}` + (use === undefined ? "" : `, ${percent(use)} of ${capacity(link[chosen.capacity])}`);
}

/** Adds the menus that the plan gives a choice for. */
function addChoices(onChange) {
  const menu = (key, title, options) => {
    const select = element("select", { id: `choose-${key}` }, ...options.map(([value, text]) => element("option", { selected: value === chosen[key] }, text)));
    select.addEventListener("change", () => {
      chosen[key] = options[select.selectedIndex][0];
      onChange();
    });
    return element("label", {}, `${title} `, select);
  };
  document.getElementById("choices").prepend(
    ...(plan.periods.length > 0 ? [menu("period", "Period", [[-1, "all periods"], ...plan.periods.map((name, i) => [i, name])])] : []),
    menu("state", "Load", [["worst", worstLoad], ["normal", "nothing down"]]),
    ...(anyInstalled && anyBought ? [menu("capacity", "Against", [["installed", "installed"], ["equipped", "installed plus order"]])] : []));
}

function drawLegend(focused) {
  const key = (style, text) => element("span", { className: `key ${style}` }, text);
  const shades = new Set(allLinks.map(shadeOf));
  const bands = BANDS.map(([, text], i) => key(`band${i}`, text));
  const keys = focused
    ? picked.type === "flow"
      ? plan.routed ? [key("working", "the demand's links, as wide as its share")] : [key("working", "working path"), key("backup", "backup")]
      : [
          key("down", "down"), ...only(picked.type === "link", key("picked", "picked link")),
          element("span", {}, `Share of the ${capacityBasis()} capacity in use:`), ...bands,
          ...only(document.querySelector(".mark.bare"), key("bare", "none installed")),
          ...only(document.querySelector(".mark.backup"), key("backup", "carries backups")),
        ]
    : [
        element("span", {}, `Width: ${chosen.state === "worst" ? worstLoad : "working load"}${plan.duplex ? ", in the busier direction" : ""}.`),
        ...(anyInstalled || anyBought ? [element("span", {}, `Colour: share of the ${capacityBasis()} capacity.`), ...bands] : []),
        ...[["bare", "none installed"], ["plain", anyInstalled || anyBought ? `${nounOf(plan.measured === "top" ? "bottom" : "top")} in use, not measured` : "in use"], ["idle", "carries nothing"]]
          .filter(([style]) => shades.has(style)).map(([style, text]) => key(style, text)),
      ];
  document.getElementById("legend").replaceChildren(...keys);
}
