// Places the names of nodes so that none covers another, or a node. A name with no room waits for a closer view.

const FONT_SIZE = 11;
const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `${FONT_SIZE}px system-ui, sans-serif`;

/** The sides of a node to try, in order: above, below, right, left, then the corners. */
const SIDES = [[0, -1], [0, 1], [1, 0], [-1, 0], [1, -1], [-1, -1], [1, 1], [-1, 1]];

const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const boxAround = (x, y, width, height) => ({ left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 });

const FARTHEST_RING = 4;
const RING_STEP = 13;

/** Returns whether the straight line between two points passes through a box. */
function crosses(a, b, box) {
  const side = (x, y) => Math.sign((b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x));
  const sides = [side(box.left, box.top), side(box.right, box.top), side(box.left, box.bottom), side(box.right, box.bottom)];
  return overlap(box, boxAround((a.x + b.x) / 2, (a.y + b.y) / 2, Math.abs(a.x - b.x), Math.abs(a.y - b.y))) && sides.includes(1) && sides.includes(-1);
}

/**
 * Returns the centre of each name that fits in a frame. A name that cannot stand beside its node stands further off, with the
 * point where a line from the node meets it. Nodes come most important first, and a pixel is in the plane's units.
 */
function placeLabels(nodes, links, frame, pixel, radius) {
  const inFrame = (box) => box.left >= frame.left && box.right <= frame.right && box.top >= frame.top && box.bottom <= frame.bottom;
  const dotOf = (node, margin = 0) => boxAround(node.x, node.y, 2 * (radius + margin) * pixel, 2 * (radius + margin) * pixel);
  const seen = nodes.filter((node) => inFrame(dotOf(node)));
  const dots = seen.map((node) => dotOf(node));
  const placed = new Map();

  function candidate(node, ring, [across, down]) {
    node.textWidth ??= ruler.measureText(node.id).width;
    const [width, height] = [(node.textWidth + 4) * pixel, (FONT_SIZE + 4) * pixel];
    const gap = (radius + 0.5 + ring * RING_STEP) * pixel;
    const edge = { x: node.x + across * gap, y: node.y + down * gap };
    const [x, y] = [edge.x + (across * width) / 2, edge.y + (down * height) / 2];
    return { x, y, node, box: boxAround(x, y, width, height), leader: ring > 0 ? edge : undefined };
  }

  const hides = (label, other) => other.leader && crosses(other.node, other.leader, label.box);
  const isFree = (label, others) =>
    inFrame(label.box) && !dots.some((dot) => overlap(label.box, dot)) && !others.some((other) => overlap(label.box, other.box) || hides(label, other) || hides(other, label));
  // A name beside another node could be taken for that node's, which is worse than a name on a link.
  const clutter = ({ node, box }) =>
    3 * seen.filter((other) => other !== node && overlap(box, dotOf(other, 8))).length + links.filter((link) => crosses(link.from, link.to, box)).length;

  for (let ring = 0; ring <= FARTHEST_RING; ring++) {
    for (const node of seen.filter((one) => !placed.has(one))) {
      const others = [...placed.values()];
      const free = SIDES.map((side) => candidate(node, ring, side)).filter((label) => isFree(label, others));
      const costs = free.map(clutter);
      if (free.length > 0) {
        placed.set(node, free[costs.indexOf(Math.min(...costs))]);
      }
    }
  }
  return placed;
}
