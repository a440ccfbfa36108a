// Fetches what a plot draws: a map of cells, or dots in curves. Everything comes back in the order of the axes' values.
import { ensembleMeans, gathersMembers } from './ensembles.js';
import { whole } from './numbers.js';
import { axisNamed, heldAxes, isCategory, nearestPlace, sliceQuery } from './plot-query.js';
import { raster } from './raster.js';

/**
 * @param {MapData} map
 * @returns {MapData}
 */
function inOrder(map) {
  const order = (/** @type {number[]} */ values) => [...values.keys()].sort((a, b) => values[a] - values[b]);
  const [across, up] = [order(map.x), map.y.length ? order(map.y) : [0]];
  const sorted = (/** @type {any[][]} */ cells) => up.map((j) => across.map((i) => cells[j][i]));
  const [x, y] = [map.x, map.y].map((values) => values.toSorted((a, b) => a - b));
  return { ...map, x, y, value: sorted(map.value), error: sorted(map.error), status: sorted(map.status), point: sorted(map.point) };
}

/**
 * @param {MapData} map
 * @returns {Dot[]}
 */
const dotsOf = ({ x, y, value, error, status, point }) =>
  value.flatMap((row, j) =>
    row.map((cell, i) => ({ x: x[i], y: y[j] ?? null, value: cell, error: error[j][i], status: status[j][i], point: Number(point[j][i]) })),
  );

/**
 * @param {Source} source
 * @param {Sweep} sweep
 * @param {PlotQuery} query
 * @param {number} bins
 * @returns {Promise<Slice>}
 */
async function gridSlice(source, sweep, query, bins) {
  const second = query.isMap ? -1 : sweep.axes.findIndex((axis) => axis.name === query.y);
  const queries = second < 0 ? [query] : query.curves.map((place) => ({ ...query, y: '', at: query.at.with(second, place) }));
  const maps = (await Promise.all(queries.map((one) => source.map(sweep.status.name, sliceQuery(one), bins)))).map(inOrder);
  const dots = maps.flatMap((map) => dotsOf(second < 0 ? map : { ...map, y: [map.at[second]] }));
  const summary = query.value === 'point' ? '' : isCategory(sweep, query.value) ? 'their commonest fate and ' : 'their mean and ';
  const binning = maps.every((map) => map.is_complete)
    ? `Neighbouring points are drawn as one, with ${summary}their worst status.`
    : 'Neighbouring points are drawn as one. Not all of them have been read, so a failure may not show.';
  const filled = dots.filter((dot) => dot.status).length;
  const isPartial = filled > 0 && filled < dots.length && maps.every((map) => map.is_complete);
  const remarks = [
    ...(isPartial ? [`Results fill ${whole(filled)} of the ${whole(dots.length)} places in this plot.`] : []),
    ...(maps[0].is_binned ? [binning] : []),
  ];
  return { sweep, dots, members: null, map: query.isMap ? maps[0] : null, at: maps[0].at, isBinned: maps[0].is_binned, remarks };
}

/**
 * @param {Source} source
 * @param {Sweep} sweep
 * @param {PlotQuery} query
 * @returns {Promise<Slice>}
 */
async function scatteredSlice(source, sweep, query) {
  const { points, at, is_thinned: isThinned, is_complete: isComplete } = await source.scatter(sweep.status.name, sliceQuery(query));
  const [across, second] = [query.x, query.y].map((name) => axisNamed(sweep, name));
  const levels = query.curves.map((place) => second?.values?.[place / second.parts]);
  const all = (second?.values && !query.isMap ? points.filter((dot) => levels.includes(Number(dot.y))) : points).toSorted(
    (a, b) => a.x - b.x,
  );
  const gathers = gathersMembers(sweep, query);
  const fills = query.isMap && all.length > 3 && [across, second].every((axis) => Number(axis?.parts) > 1);
  const summary = !isCategory(sweep, query.value)
    ? "the mean of an ensemble's steady members"
    : `${query.y ? 'the commonest fate' : "a fate's share"} among an ensemble's members that have one`;
  return {
    sweep,
    dots: gathers ? ensembleMeans(all, sweep.quantiles) : all,
    members: gathers ? all : null,
    map: fills ? raster(all, /** @type {Axis[]} */ ([across, second]), [query.log.x, query.log.y]) : null,
    at,
    remarks: [
      ...(gathers && query.value !== 'point' ? [`Each mark is ${summary}, with the worst status of all.`] : []),
      ...(fills ? ['Each place has the colour of the nearest point.'] : []),
      ...(isComplete ? [] : ['Not all results have been read, so points are missing.']),
      ...(isThinned ? ['Only a random share of the points is drawn.'] : []),
    ],
  };
}

/**
 * @param {Source} source
 * @param {Sweep} sweep
 * @param {PlotQuery} query
 * @param {number} bins The most cells along a side of a map. A curve has ten times as many.
 * @returns {Promise<Slice>}
 */
export async function sliceOf(source, sweep, query, bins) {
  // Every answer has the statuses, so any column will do for those.
  const asked = query.value === 'status' ? { ...query, value: 'point' } : query;
  const slice = await (sweep.is_scattered ? scatteredSlice(source, sweep, asked) : gridSlice(source, sweep, asked, bins));
  if (asked === query) return slice;
  const worded = (/** @type {Dot[]} */ dots) => dots.map((dot) => ({ ...dot, value: dot.status }));
  const map = slice.map && { ...slice.map, value: slice.map.status };
  return { ...slice, dots: worded(slice.dots), members: slice.members && worded(slice.members), map };
}

/**
 * The same curves of another sweep. Its other axes are held as near as they can be to the values of this one's.
 * @param {Source} source
 * @param {Slice} own
 * @param {PlotQuery} query
 * @param {number} bins
 * @returns {Promise<Slice>}
 */
export async function comparedSlice(source, own, query, bins) {
  const other = await source.sweep(query.other);
  const lacks = !axisNamed(other, query.x)
    ? `axis ${query.x}`
    : !other.columns.some((column) => column.name === query.value && column.is_number) && `column ${query.value}`;
  if (lacks) throw new Error(`${query.other} has no ${lacks}, so it is not drawn.`);

  const [second, ownSecond] = [other, own.sweep].map((sweep) => axisNamed(sweep, query.y));
  const hasCurves = second && second.group !== axisNamed(other, query.x)?.group;
  const levels = query.curves.map((place) => Number(ownSecond?.values?.[place / ownSecond.parts]));
  const held = (/** @type {Axis} */ { name }) => own.at[own.sweep.axes.findIndex((axis) => axis.name === name)];
  const matched = {
    ...query,
    y: hasCurves ? query.y : '',
    at: other.axes.map((axis) => nearestPlace(axis, held(axis) ?? axis.values?.[0] ?? 0)),
    curves: hasCurves ? [...new Set(levels.map((level) => nearestPlace(second, level)))] : [],
    soliton: Math.min(query.soliton, other.solitons - 1),
  };
  const slice = await sliceOf(source, other, matched, bins);
  const differing = heldAxes(other, matched).map((isHeld, j) => isHeld && slice.at[j] !== held(other.axes[j]));
  return { ...slice, differing };
}
