// What the address asks the sweep's plots to show, with defaults for whatever it leaves out or gets wrong.
import { route } from './route.js';

/** More curves than this are hard to tell apart by colour. MainResults.cs tells a map from curves by the same number. */
const mostCurves = 8;

/** So many curves stand for a longer axis, until the reader names others. */
const usualCurves = 5;

/**
 * @param {Sweep} sweep
 * @param {string} name
 */
export const axisNamed = (sweep, name) => sweep.axes.find((axis) => axis.name === name);

/**
 * @param {Sweep} sweep
 * @param {string} name
 */
export const isCategory = (sweep, name) => name === 'status' || sweep.columns.some((column) => column.name === name && column.words);

/**
 * The columns that can be drawn, those that the sweep is about first.
 * @param {Sweep} sweep
 */
export function resultNames({ axes, columns, main_results: main }) {
  const identity = ['point', 'soliton', ...axes.map((axis) => axis.name)];
  const names = columns.filter((column) => (column.is_number || column.words) && !identity.includes(column.name)).map(({ name }) => name);
  return [...new Set([...main.filter((name) => names.includes(name)), 'status', ...names])];
}

/**
 * Whether each axis is held at one value: it is not drawn, not gathered, and the first of its group.
 * @param {Sweep} sweep
 * @param {{x: string, y: string}} query
 * @param {boolean} gathers Whether the members of ensembles are drawn together.
 */
export function heldAxes({ axes }, { x, y }, gathers = true) {
  const drawn = axes.filter((axis) => axis.name === x || axis.name === y).map((axis) => axis.group);
  return axes.map(
    ({ group, is_ensemble: isEnsemble }, j) => !(isEnsemble && gathers) && !drawn.includes(group) && axes[j - 1]?.group !== group,
  );
}

/**
 * The place along an axis whose value is nearest to this one.
 * @param {Axis} axis
 * @param {number} wanted
 */
export function nearestPlace({ values, parts }, wanted) {
  const distances = (values ?? []).map((value) => Math.abs(value - wanted));
  return Math.max(0, distances.indexOf(Math.min(...distances))) * parts;
}

/**
 * The places along an axis in the order of their values. Those of a refined axis are the ones that it starts with.
 * @param {Axis} axis
 * @returns {{count: number, place: (rank: number) => number, rank: (place: number) => number}}
 */
export function ranksOf({ values, count, parts }) {
  const order = values ? [...values.keys()].sort((a, b) => values[a] - values[b]) : null;
  return {
    count: (count - 1) / parts + 1,
    place: (rank) => (order?.[rank] ?? rank) * parts,
    rank: (place) => order?.indexOf(Math.round(place / parts)) ?? Math.round(place / parts),
  };
}

/**
 * The places along the second axis that get a curve: those nearest to the values that were typed, or else evenly spread ones.
 * @param {Axis} axis
 * @param {string} typed
 */
function curvePlaces(axis, typed) {
  const named = typed.split(/[\s,;]+/).filter((word) => word && Number.isFinite(Number(word)));
  if (named.length > 0 && axis.values) return [...new Set(named.map((word) => nearestPlace(axis, Number(word))))].slice(0, 2 * mostCurves);
  const { count, place } = ranksOf(axis);
  const length = count <= mostCurves ? count : usualCurves;
  return Array.from({ length }, (_, j) => place(Math.round((j * (count - 1)) / Math.max(1, length - 1))));
}

/**
 * @param {Sweep} sweep
 * @param {string} usual The result to draw unless the address names one.
 * @returns {PlotQuery}
 */
export function plotQuery(sweep, usual) {
  const { query } = route();
  const pick = (/** @type {string} */ key, /** @type {string[]} */ options) => options.find((one) => one === query.get(key)) ?? options[0];
  const within = (/** @type {string | null} */ text, /** @type {number} */ count) => Math.min(count - 1, Math.max(0, Number(text) | 0));
  const longest = sweep.axes.toSorted((a, b) => Number(a.is_ensemble) - Number(b.is_ensemble) || b.count - a.count);
  const x = pick(
    'x',
    longest.map((axis) => axis.name),
  );
  const others = longest.filter((axis) => axis.name !== x && axis.count > 1);
  const names = (/** @type {boolean} */ isEnsemble) => others.filter((axis) => axis.is_ensemble === isEnsemble).map((axis) => axis.name);
  const [value, y] = [pick('value', [usual, ...resultNames(sweep)]), pick('y', [...names(false), '', ...names(true)])];

  // Axes that advance together have no curves, and neither has a column of words.
  const [across, second] = [axisNamed(sweep, x), axisNamed(sweep, y)];
  const hasLevels = !second || (second.group !== across?.group && (second.values !== null || !sweep.is_scattered));
  const hasCurves = hasLevels && !isCategory(sweep, value);
  const other = hasCurves ? (query.get('with') ?? '') : '';
  const isMap =
    Boolean(second) &&
    (!hasCurves || (!other && pick('as', Number(second?.count) > mostCurves ? ['map', 'curves'] : ['curves', 'map']) === 'map'));
  const canBeLog = (/** @type {Axis | undefined} */ axis) => Boolean(axis && axis.least > 0);
  const isLog = (/** @type {string} */ key, /** @type {Axis | undefined} */ axis) =>
    canBeLog(axis) && (query.get(key) ?? (axis?.is_log ? '1' : '0')) === '1';
  return {
    value,
    x,
    y,
    at: sweep.axes.map((axis, j) => within(query.get('at')?.split(',')[j] ?? null, axis.count)),
    soliton: within(query.get('soliton'), sweep.solitons),
    isMap,
    hasCurves,
    curves: second && !isMap ? curvePlaces(second, query.get('curves') ?? '') : [],
    other,
    log: { x: isLog('logx', across), y: isLog('logy', second), value: query.get('log') === '1' },
  };
}

/**
 * What the server needs of a query.
 * @param {MapQuery} query
 * @returns {MapQuery}
 */
export const sliceQuery = ({ value, x, y, at, soliton }) => ({ value, x, y, at, soliton });
