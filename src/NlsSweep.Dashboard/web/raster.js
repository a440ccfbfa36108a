// Turns the scattered points of a refined sweep into a full map, in which each cell takes after the nearest point.

const side = 257;

/**
 * @param {number[]} values
 * @param {boolean} isLog
 */
function ruler(values, isLog) {
  const [forth, back] = isLog && values[0] > 0 ? [Math.log, Math.exp] : [Number, Number];
  const [low, high] = [Math.min(...values), Math.max(...values)].map((value) => forth(value));
  return {
    ticks: Array.from({ length: side }, (_, j) => back(low + ((high - low) * j) / (side - 1))),
    place: (/** @type {number} */ value) => Math.round(((side - 1) * (forth(value) - low)) / (high - low || 1)),
  };
}

/**
 * @param {Dot[]} dots
 * @param {boolean[]} areLog For each of the two axes.
 * @returns {MapData}
 */
export function raster(dots, areLog) {
  const [across, up] = /** @type {const} */ (['x', 'y']).map((key, j) =>
    ruler(
      dots.map((dot) => Number(dot[key])),
      areLog[j],
    ),
  );

  /** @type {Dot[]} */
  const nearest = new Array(side * side);
  const queue = dots.map((dot) => {
    const cell = up.place(Number(dot.y)) * side + across.place(dot.x);
    nearest[cell] = dot;
    return cell;
  });
  for (const cell of queue) {
    for (const next of [cell - side, cell + side, cell % side > 0 ? cell - 1 : -1, cell % side < side - 1 ? cell + 1 : -1]) {
      if (next >= 0 && next < nearest.length && !nearest[next]) {
        nearest[next] = nearest[cell];
        queue.push(next);
      }
    }
  }

  /** @type {<T>(part: (dot: Dot) => T) => T[][]} */
  const grid = (part) => up.ticks.map((_, row) => nearest.slice(row * side, (row + 1) * side).map(part));
  return {
    x: across.ticks,
    y: up.ticks,
    at: [],
    value: grid((dot) => dot.value),
    error: [[]],
    status: grid((dot) => dot.status),
    point: grid((dot) => dot.point),
    is_binned: false,
    is_complete: true,
  };
}
