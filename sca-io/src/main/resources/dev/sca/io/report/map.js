// The two maps, which share one view so that they pan and zoom together.

const SIZE = 1000;
const MOST_LABELS = 120;

function shape(tag, attributes, parent) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  return parent.appendChild(made);
}

/** Scales the sites into the view, north up, and fans out nodes that share a position. */
function placeNodes() {
  const [left, right] = [-most(plan.sites, (s) => -s.x), most(plan.sites, (s) => s.x)];
  const [low, high] = [-most(plan.sites, (s) => -s.y), most(plan.sites, (s) => s.y)];
  const scale = SIZE / (Math.max(right - left, high - low) || 1);
  plan.sites.forEach((site) => Object.assign(site, { x: (site.x - left) * scale, y: (high - site.y) * scale }));
  fanOut(plan.sites, plan.bottom);
  plan.routers.forEach((router) => Object.assign(router, { x: router.site.x, y: router.site.y }));
  fanOut(plan.routers, plan.top);
  const margin = 0.07 * SIZE;
  return { x: -margin, y: -margin, width: (right - left) * scale + 2 * margin, height: (high - low) * scale + 2 * margin };
}

/** Spreads the nodes of one position round it: clear of the nearest other position, and across the links that leave it. */
function fanOut(nodes, links) {
  const home = new Map(nodes.map((node) => [node, { x: node.x, y: node.y }]));
  const groups = groupBy(nodes, (node) => `${node.x} ${node.y}`);
  for (const group of groups.filter((g) => g.length > 1)) {
    const { x, y } = home.get(group[0]);
    const away = (node) => Math.hypot(home.get(node).x - x, home.get(node).y - y);
    const nearest = -most(groups.filter((other) => other !== group), (other) => -away(other[0]));
    const radius = Math.min((0.35 * SIZE) / Math.sqrt(plan.sites.length + 60), 0.3 * nearest);
    const bearings = links.flatMap((link) => (group.includes(link.from) ? [link.to] : group.includes(link.to) ? [link.from] : []))
      .filter((end) => away(end) > 0).map((end) => Math.atan2(home.get(end).x - x, y - home.get(end).y));
    const alignment = (turn) => most(bearings, (bearing) => Math.abs(Math.cos(bearing - turn)));
    const turn = [0, 1, -1, 2, -2, 3, -3, 4].map((step) => (step * Math.PI) / 8).reduce((best, one) => (alignment(one) < alignment(best) ? one : best));
    group.forEach((node, i) => {
      node.x += radius * Math.sin(turn + (2 * Math.PI * i) / group.length);
      node.y -= radius * Math.cos(turn + (2 * Math.PI * i) / group.length);
    });
  }
}

/** Gives each link its curve. Parallel and opposite links bow apart. */
function curveLinks(links) {
  const ends = (link) => (link.from.id < link.to.id ? [link.from, link.to] : [link.to, link.from]);
  for (const group of groupBy(links, (link) => JSON.stringify(ends(link).map((node) => node.id)))) {
    group.forEach((link, i) => {
      const [a, b] = ends(link);
      const bow = (i - (group.length - 1) / 2) * Math.min(0.2, 0.7 / group.length);
      link.curve = `M${a.x} ${a.y}Q${(a.x + b.x) / 2 + bow * (b.y - a.y)} ${(a.y + b.y) / 2 - bow * (b.x - a.x)} ${b.x} ${b.y}`;
    });
  }
}

class LayerMap {
  constructor(svg, nodes, links, onPick) {
    Object.assign(this, { svg, nodes, links });
    this.thickest = links.length > 300 ? 4 : links.length > 80 ? 7 : 10;
    curveLinks(links);
    const [hits, lines] = [shape("g", {}, svg), shape("g", {}, svg)];
    this.lines = lines;
    const weights = new Map(nodes.map((node) => [node, 0]));
    for (const link of links) {
      link.line = shape("path", { d: link.curve }, lines);
      link.titles = [link.line, shape("path", { d: link.curve, class: "hit" }, hits)].map((target) => {
        target.addEventListener("click", () => onPick(link));
        return shape("title", {}, target);
      });
      [link.from, link.to].forEach((node) => weights.set(node, weights.get(node) + link.working + link.spare));
    }
    this.busiestFirst = [...nodes].sort((a, b) => weights.get(b) - weights.get(a));
    this.marks = shape("g", {}, svg);
    for (const node of nodes) {
      node.leader = shape("path", { class: "leader" }, svg);
      node.dot = shape("circle", { cx: node.x, cy: node.y }, svg);
      shape("title", {}, node.dot).textContent = node.id;
    }
    for (const node of nodes) {
      node.label = shape("text", {}, svg);
      node.label.textContent = node.id;
    }
  }

  /** Draws each link as wide as its load, on one scale for every period, with the fullest on top. */
  shade() {
    const heaviest = most(this.links, (link) => link.working + link.spare) || 1;
    const rank = (link) => useOf(link, chosen.state) ?? 0;
    for (const link of [...this.links].sort((a, b) => rank(a) - rank(b))) {
      const load = loadOf(link, chosen.state);
      link.line.setAttribute("class", `link ${shadeOf(link)}`);
      link.line.setAttribute("stroke-width", load > 0 ? 1.5 + ((this.thickest - 1.5) * load) / heaviest : 1);
      link.titles.forEach((title) => (title.textContent = describeLoad(link)));
      this.lines.append(link.line);
    }
  }

  /** Shows a part of the plane. Names appear once few enough nodes are in it. */
  look(view) {
    this.svg.setAttribute("viewBox", `${view.x} ${view.y} ${view.width} ${view.height}`);
    const [width, height] = [this.svg.clientWidth || 1, this.svg.clientHeight || 1];
    const pixel = Math.max(view.width / width, view.height / height);
    const frame = boxAround(view.x + view.width / 2, view.y + view.height / 2, width * pixel, height * pixel);
    const sparse = this.nodes.filter((node) => overlap(frame, boxAround(node.x, node.y, pixel, pixel))).length <= MOST_LABELS;
    const radius = sparse ? 3.5 : 1.6;
    const centres = sparse ? placeLabels(this.busiestFirst, this.links, frame, pixel, radius) : new Map();
    for (const node of this.nodes) {
      const centre = centres.get(node);
      node.dot.setAttribute("r", radius * pixel);
      node.label.style.display = centre ? "" : "none";
      node.leader.setAttribute("d", centre?.leader ? `M${node.x} ${node.y}L${centre.leader.x} ${centre.leader.y}` : "");
      if (centre) {
        // Scaling the text, not its font, keeps it the measured size at any zoom.
        node.label.setAttribute("transform", `translate(${centre.x} ${centre.y}) scale(${pixel})`);
      }
    }
  }

  clear(focused) {
    this.svg.classList.toggle("focused", focused);
    this.marks.replaceChildren();
    this.nodes.forEach((node) => node.dot.classList.remove("down"));
  }

  mark(link, style, weight) {
    shape("path", { d: link.curve, class: `mark ${style}`, "stroke-width": 1.5 + weight * this.thickest * 0.7 }, this.marks);
  }
}

class Maps {
  constructor(onPick) {
    this.whole = placeNodes();
    document.getElementById("top-figure").hidden = !twoLayers;
    document.querySelector("#bottom-figure figcaption").textContent = headingOf("bottom");
    const pick = (link) => this.dragged || onPick(link);
    this.bottom = new LayerMap(document.getElementById("bottom-map"), plan.sites, plan.bottom, pick);
    this.top = new LayerMap(document.getElementById("top-map"), plan.routers, plan.top, pick);
    [this.bottom.svg, this.top.svg].forEach((svg) => this.listen(svg));
    window.addEventListener("resize", () => this.look(this.view));
    document.getElementById("maps").style.setProperty("--shape", this.whole.width / this.whole.height);
    this.look(this.whole);
  }

  shade() {
    this.bottom.shade();
    this.top.shade();
  }

  look(view) {
    this.view = view;
    this.bottom.look(view);
    this.top.look(view);
  }

  listen(svg) {
    const pointAt = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
    let grip = null;
    svg.addEventListener("pointerdown", (event) => {
      grip = { point: pointAt(event), x: event.clientX, y: event.clientY };
      this.dragged = false;
    });
    svg.addEventListener("pointermove", (event) => {
      if (grip && event.buttons === 1 && (this.dragged || Math.hypot(event.clientX - grip.x, event.clientY - grip.y) > 4)) {
        const now = pointAt(event);
        this.dragged = true;
        this.look({ ...this.view, x: this.view.x + grip.point.x - now.x, y: this.view.y + grip.point.y - now.y });
      }
    });
    window.addEventListener("pointerup", () => (grip = null));
    svg.addEventListener("wheel", (event) => {
      const { x, y, width, height } = this.view;
      const factor = Math.min(event.deltaY > 0 ? 1.25 : 0.8, this.whole.width / width);
      // Fully zoomed out, the wheel scrolls the page as usual.
      if (Math.abs(factor - 1) > 1e-6 && width * factor > 1) {
        event.preventDefault();
        const at = pointAt(event);
        this.look({ x: at.x + (x - at.x) * factor, y: at.y + (y - at.y) * factor, width: width * factor, height: height * factor });
      }
    }, { passive: false });
  }

  clear(focused) {
    this.bottom.clear(focused);
    this.top.clear(focused);
  }

  mark(links, style, weight = 0.4) {
    new Set(links).forEach((link) => this[link.layer].mark(link, style, weight));
  }

  /** Marks a path in its own layer and on the fibres under it. */
  markPath(path, style, weight) {
    this.mark([...path, ...path.flatMap((link) => link.fibres)], style, weight);
  }

  /** Draws each measured link as wide as its load in a failure, in the colour of its utilisation. The other layer shows the backups. */
  markLoads(failure) {
    const heaviest = most(plan[plan.measured], (link) => link.working + link.spare);
    const loads = [...loadsIn(failure)].filter(([, load]) => load > 0).sort((a, b) => (fullness(...a) ?? 0) - (fullness(...b) ?? 0));
    for (const [link, load] of loads) {
      this.mark([link], fullness(link, load) === undefined ? "bare" : bandOf(fullness(link, load)), load / heaviest);
    }
    const used = failure.backups.flatMap((backup) => backup.path).flatMap((link) => [link, ...link.fibres]);
    this.mark(used.filter((link) => link.layer !== plan.measured), "backup", 0.25);
    this.markFailure(failure);
  }

  markFailure(failure) {
    this.mark([...failure.bottom, ...failure.top], "down", Math.max(0.5, 6 / this.bottom.thickest));
    failure.nodes.forEach((node) => node.dot.classList.add("down"));
  }
}
