// The piles, placed. x runs east and y south, in metres, so that north is up.

const SAMPLE = 60;

// As the server matches numbers: no case, width, spaces, or trailing # or 号.
const keyOf = (number) => number.normalize("NFKC").replace(/\s/g, "").replace(/(.)(#?号桩|#桩|#?号|#)$/, "$1").toLowerCase();

// The median distance to the nearest neighbour, which sizes the marks.
function spacingOf(piles) {
  const gaps = [];
  for (let index = 0; index < piles.length; index += Math.ceil(piles.length / SAMPLE)) {
    const { x, y } = piles[index];
    let least = Infinity;
    for (const other of piles) {
      const gap = (other.x - x) ** 2 + (other.y - y) ** 2;
      if (gap > 0 && gap < least) least = gap;
    }
    if (least < Infinity) gaps.push(Math.sqrt(least));
  }
  return gaps.sort((a, b) => a - b)[gaps.length >> 1] || 1;
}

export function boundsOf(piles) {
  const box = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
  for (const { x, y } of piles) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = Math.max(box.bottom, y);
  }
  return box;
}

// Piles with no coordinates go in rows of whole tens, below those that have them.
function layOut(unplaced, placed, spacing) {
  const box = placed.length ? boundsOf(placed) : { left: 0, bottom: 0 };
  const corner = { x: box.left, y: box.bottom + Math.max(4, Math.sqrt(placed.length) / 4) * spacing };
  const across = 10 * Math.ceil(Math.sqrt(unplaced.length) / 10);
  unplaced.forEach((pile, index) => {
    pile.x = corner.x + (index % across) * spacing;
    pile.y = corner.y + Math.floor(index / across) * spacing;
  });
  return corner;
}

export function readPiles(columns) {
  const piles = columns.id.map((id, index) => ({
    id,
    number: columns.number[index],
    status: columns.standing[index] || "unlogged",
    lot: columns.lots[columns.lot[index]] || null,
    locked: columns.lot[index] !== null && columns.lots[columns.lot[index]].locked,
    replacement: columns.replaces[index] !== null,
    x: parseFloat(columns.east_m[index]),
    y: -parseFloat(columns.north_m[index]),
    selected: false,
    dimmed: false,
  }));
  const placed = piles.filter((pile) => !Number.isNaN(pile.x + pile.y));
  const unplaced = piles.filter((pile) => Number.isNaN(pile.x + pile.y));
  const spacing = spacingOf(placed);
  const grid = unplaced.length ? layOut(unplaced, placed, spacing) : null;
  return { piles, lots: columns.lots, spacing, grid, surveyed: placed.length > 0 };
}

// The exact number first, then those that contain it.
export function matching(piles, typed, most) {
  const key = keyOf(typed);
  if (!key) return [];
  const found = piles.filter((pile) => (pile.key = pile.key || keyOf(pile.number)).includes(key));
  return [...found.filter((pile) => pile.key === key), ...found.filter((pile) => pile.key !== key)].slice(0, most);
}

// Of piles on one spot, such as a pile and its replacement, each tap gives the one after `last`.
export function nearest(piles, { x, y }, reach, last) {
  let found = [];
  let least = reach ** 2;
  for (const pile of piles) {
    const gap = (pile.x - x) ** 2 + (pile.y - y) ** 2;
    if (gap < least) [least, found] = [gap, [pile]];
    else if (gap === least) found.push(pile);
  }
  return found[(found.indexOf(last) + 1) % found.length] || null;
}

// By winding number, so that a loop that overlaps its own start leaves no hole.
export function enclosed(piles, loop) {
  const box = boundsOf(loop);
  return piles.filter(({ x, y }) => {
    if (x < box.left || x > box.right || y < box.top || y > box.bottom) return false;
    let turns = 0;
    let from = loop[loop.length - 1];
    for (const to of loop) {
      if ((from.y > y) !== (to.y > y) && x < from.x + ((y - from.y) / (to.y - from.y)) * (to.x - from.x)) {
        turns += to.y > from.y ? 1 : -1;
      }
      from = to;
    }
    return turns !== 0;
  });
}
