// Turns the scattered points of a refined sweep into a map, in which each cell takes after the nearest point.
import { nearestPlace } from './plot-query.js';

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
 * The surroundings of a starting point stay blank until they hold a result, since a border drawn through them would be a guess.
 * @param {Dot[]} dots
 * @param {Axis[]} axes The two that are drawn.
 * @param {boolean[]} areLog For each of them.
 * @returns {MapData}
 */
export function raster(dots, axes, areLog) {
  const [across, up] = /** @type {const} */ (['x', 'y']).map((key, j) =>
    ruler([...dots.map((dot) => Number(dot[key])), ...(axes[j].values ?? [])], areLog[j]),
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

  const reached = new Set(dots.map((dot) => `${nearestPlace(axes[0], dot.x)} ${nearestPlace(axes[1], Number(dot.y))}`));
  const [columns, rows] = [across, up].map(({ ticks }, j) => ticks.map((tick) => nearestPlace(axes[j], tick)));
  const cells = rows.map((row, j) => columns.map((column, i) => (reached.has(`${column} ${row}`) ? nearest[j * side + i] : null)));

  /** @type {<T>(part: (dot: Dot) => T) => (T | null)[][]} */
  const grid = (part) => cells.map((row) => row.map((dot) => dot && part(dot)));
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
