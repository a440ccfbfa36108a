// A result point by point, for sweeps that are sampled, refined or gathered into ensembles.
import { commonestMembers, drawCategoryDots, drawCategoryShares, isCategory } from './categories.js';
import { draw, lineColours } from './charts.js';
import { fateColours, statusColours } from './dom.js';

/** @typedef {Dot & {low?: number, high?: number}} Mark */

/**
 * Whether each axis has a slider: it is not drawn, not gathered, and the first of its group.
 * @param {Sweep} sweep
 * @param {MapQuery} query
 */
export function heldAxes({ axes }, { x, y }) {
  const drawn = axes.filter((axis) => axis.name === x || axis.name === y).map((axis) => axis.group);
  return axes.map(({ group, is_ensemble: isEnsemble }, j) => !isEnsemble && !drawn.includes(group) && axes[j - 1]?.group !== group);
}

/**
 * @param {number[]} sorted
 * @param {number} share
 */
function quantile(sorted, share) {
  const place = share * (sorted.length - 1);
  return sorted[Math.floor(place)] + (place % 1) * (sorted[Math.ceil(place)] - sorted[Math.floor(place)]);
}

/**
 * One mark for each ensemble: the mean and the outer quantiles of its steady members, and the worst status of all.
 * @param {Dot[]} dots
 * @param {number[]} shares
 * @returns {Mark[]}
 */
function gather(dots, shares) {
  const rank = (/** @type {Dot} */ dot) => [...statusColours.keys()].indexOf(dot.status);
  return [...Map.groupBy(dots, (dot) => `${dot.x} ${dot.y}`).values()].map((members) => {
    const values = members.flatMap((dot) => (rank(dot) < 2 && typeof dot.value === 'number' ? [dot.value] : [])).sort((a, b) => a - b);
    return {
      ...members.reduce((worst, dot) => (rank(dot) > rank(worst) ? dot : worst)),
      value: values.length ? values.reduce((a, b) => a + b) / values.length : null,
      error: null,
      low: quantile(values, Math.min(...shares)),
      high: quantile(values, Math.max(...shares)),
    };
  });
}

/**
 * @param {Mark[]} marks
 * @param {number[]} shares
 */
function band(marks, shares) {
  const edge = { x: marks.map((mark) => mark.x), mode: 'lines', line: { width: 0 }, hoverinfo: 'skip' };
  const name = `${100 * Math.min(...shares)}% to ${100 * Math.max(...shares)}%`;
  return [
    { ...edge, y: marks.map((mark) => mark.low), showlegend: false },
    { ...edge, y: marks.map((mark) => mark.high), name, fill: 'tonexty', fillcolor: `${lineColours[0]}40` },
  ];
}

/**
 * @param {HTMLElement[]} panels For the result and for the statuses.
 * @param {Sweep} sweep
 * @param {MapQuery} query
 * @param {Dot[]} dots
 * @param {Threshold[]} thresholds Those in this slice.
 * @returns {Promise<boolean>} Whether ensembles were gathered.
 */
export async function drawScatter([result, statuses], sweep, { value, x, y }, dots, thresholds) {
  const [across, up] = [x, y].map((name) => sweep.axes.findIndex((axis) => axis.name === name));
  const drawn = [across, up].map((j) => sweep.axes[j]?.group);
  const gathers = sweep.axes.some((axis) => axis.is_ensemble && !drawn.includes(axis.group));
  const marks = (gathers ? gather(dots, sweep.quantiles) : dots).toSorted((a, b) => a.x - b.x);
  const [xaxis, yaxis] = [across, up].map((j) => ({ type: sweep.axes[j]?.is_log && marks[0]?.[j === up ? 'y' : 'x'] ? 'log' : 'linear' }));
  const size = Math.min(10, Math.max(3.5, 220 / Math.sqrt(marks.length + 1)));
  const spots = (/** @type {Mark[]} */ some) => ({
    mode: 'markers',
    x: some.map((mark) => mark.x),
    y: some.map((mark) => mark.y ?? 0),
    customdata: some.map((mark) => mark.point),
  });
  const middle = (/** @type {Threshold} */ { from, to }, /** @type {number} */ axis) => (from[axis] + to[axis]) / 2;
  const crossed = thresholds.filter((one) => one.from[across] !== one.to[across]);
  const shapes = (y ? [] : crossed.slice(0, 50)).map((one) => {
    const [place, line] = [middle(one, across), { color: '#e4572e', width: 1, dash: 'dot' }];
    return /** @type {Plotly.Shape} */ ({ type: 'line', x0: place, x1: place, yref: 'paper', y0: 0, y1: 1, line });
  });

  const valued = marks.filter((mark) => mark.value !== null);
  const axes = { title: value, x, y, xaxis, yaxis };
  if (isCategory(sweep, value)) {
    await (gathers && !y
      ? drawCategoryShares(result, dots, fateColours, axes)
      : drawCategoryDots(result, gathers ? commonestMembers(dots) : marks, 'value', fateColours, { ...axes, size, shapes }));
  } else if (y) {
    const colorbar = { thickness: 12, outlinewidth: 0, exponentformat: 'e' };
    const marker = { size, color: valued.map((mark) => mark.value), colorscale: 'Viridis', colorbar };
    const hovertemplate = `${x} = %{x}<br>${y} = %{y}<br>${value} = %{marker.color:.8g}<extra></extra>`;
    await draw(result, [{ ...spots(valued), marker, hovertemplate }], axes);
  } else {
    const curve = {
      ...spots(valued),
      name: 'mean',
      y: valued.map((mark) => mark.value),
      mode: gathers ? 'lines+markers' : 'markers',
      marker: { size: Math.min(size, 7), color: lineColours[0] },
      error_y: { array: valued.map((mark) => mark.error ?? 0), visible: !gathers && valued.length <= 2000, thickness: 1, width: 2 },
    };
    await draw(result, [...(gathers ? band(valued, sweep.quantiles) : []), curve], { title: value, x, y: value, xaxis, shapes });
  }

  await drawCategoryDots(statuses, marks, 'status', statusColours, { ...axes, title: 'status', size });
  return gathers;
}
