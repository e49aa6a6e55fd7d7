// Places the names of nodes so that none covers another, or a node. A name with no room waits for a closer view.

const FONT_SIZE = 11;
const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `${FONT_SIZE}px system-ui, sans-serif`;

/** The sides of a node to try, in order: above, below, right, left, then the corners. */
const SIDES = [[0, -1], [0, 1], [1, 0], [-1, 0], [1, -1], [-1, -1], [1, 1], [-1, 1]];

const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const boxAround = (x, y, width, height) => ({ left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 });

/** Returns the centre of each name that fits in a frame. Nodes come most important first, and a pixel is in the plane's units. */
function placeLabels(nodes, frame, pixel, radius) {
  const inFrame = (box) => box.left >= frame.left && box.right <= frame.right && box.top >= frame.top && box.bottom <= frame.bottom;
  const dotOf = (node) => boxAround(node.x, node.y, 2 * radius * pixel, 2 * radius * pixel);
  const seen = nodes.filter((node) => inFrame(dotOf(node)));
  const taken = seen.map(dotOf);
  const centres = new Map();
  for (const node of seen) {
    node.textWidth ??= ruler.measureText(node.id).width;
    const [width, height] = [(node.textWidth + 4) * pixel, (FONT_SIZE + 4) * pixel];
    const gap = (radius + 0.5) * pixel;
    for (const [across, down] of SIDES) {
      const centre = { x: node.x + across * (gap + width / 2), y: node.y + down * (gap + height / 2) };
      const box = boxAround(centre.x, centre.y, width, height);
      if (inFrame(box) && !taken.some((other) => overlap(box, other))) {
        taken.push(box);
        centres.set(node, centre);
        break;
      }
    }
  }
  return centres;
}
