// The collective coordinates of a recording over time. Those that do not change are named, and not plotted.
import { draw } from './charts.js';
import { lineColours } from './figure.js';
import { div, h } from './dom.js';
import { axisSubscripts, legendBelow, pathTraces } from './point-paths.js';

/** Each one's symbol and, as a power of ω, its natural unit. */
const coordinateKinds = {
  omega: { symbol: 'ω', unit: 1 },
  v: { symbol: 'v', unit: 0.5 },
  d: { symbol: 'D', unit: -0.5 },
  gamma: { symbol: 'γ', unit: 0 },
};

/** A change of less than this many units is within the error of a replay, or of a record. */
const [errorOfReplay, errorOfRecord] = [3e-4, 1e-6];

/** D and γ end for good when the soliton is first lost. They are plotted if they last for this share of the time. */
const leastShareOfIntegral = 0.75;

/** @param {(number | null)[]} values */
function variationOf(values) {
  const known = values.filter((value) => value !== null);
  return known.length < 2 ? null : Math.max(...known) - Math.min(...known);
}

/**
 * The limits of the outgoing soliton that the trajectory ends nearest to. A trapped or a bound one has no free soliton's ω to tend to.
 * @param {Recording['trajectory']} trajectory
 * @param {PointData} data
 * @returns {Record<string, Cell>}
 */
function nearestLimits(trajectory, { solitons }) {
  const distance = (/** @type {Record<string, Cell>} */ soliton) =>
    Object.keys(trajectory)
      .filter((key) => /^(omega|v)(_\d)?$/.test(key))
      .reduce((sum, key) => sum + Math.abs(Number(soliton[limitName(key)]) - Number(trajectory[key].findLast((one) => one !== null))), 0);
  const [nearest] = solitons.toSorted((one, other) => distance(one) - distance(other));
  return nearest && !['trapped', 'bound'].includes(`${nearest.fate}`) ? nearest : {};
}

/** @param {string} key */
const limitName = (key) => key.replace(/^[a-z]+/, '$&_inf');

/**
 * @param {Recording} recording
 * @param {PointData} data
 * @param {boolean} isReplay
 * @returns {PlotGroup} It has no nodes if nothing changes.
 */
export function coordinatePlots({ trajectory, paths }, data, isReplay) {
  const { t } = trajectory;
  const omega = Math.abs(trajectory.omega.find((value) => value !== null) ?? 1) || 1;
  const least = (/** @type {number} */ unit) => (isReplay ? errorOfReplay : errorOfRecord) * omega ** unit;
  const limits = nearestLimits(trajectory, data);

  const positions = paths[0].position.map((_, axis, all) => {
    const symbol = all.length > 1 ? `X${axisSubscripts[axis]}` : 'X';
    const traces = pathTraces(paths, (path) => ({ x: path.t, y: path.position[axis] }));
    const variation = variationOf(traces.flatMap((trace) => trace.y));
    return { symbol, title: `Position ${symbol}(t)`, traces, varies: variation === null ? null : variation > least(-0.5) };
  });

  const others = Object.entries(coordinateKinds).flatMap(([quantity, { symbol: letter, unit }]) =>
    Object.keys(trajectory)
      .filter((key) => key.replace(/_\d$/, '') === quantity)
      .map((key, axis) => {
        const [symbol, limit] = [key === quantity ? letter : letter + axisSubscripts[axis], limits[limitName(key)]];
        const line = { color: lineColours[0], dash: 'dash', width: 1 };
        const level = { name: 'limit', x: [t[0], t.at(-1)], y: [limit, limit], mode: 'lines', line };
        const curve = { name: symbol, x: t, y: trajectory[key], mode: 'lines', line: { color: lineColours[0] } };
        const lasts = unit > 0 || trajectory[key].filter((value) => value !== null).length >= leastShareOfIntegral * t.length;
        const variation = lasts ? variationOf(trajectory[key]) : null;
        const traces = typeof limit === 'number' ? [curve, level] : [curve];
        return { symbol, title: `${symbol}(t)`, traces, varies: variation === null ? null : variation > least(unit) };
      }),
  );

  const all = [...positions, ...others];
  const shown = all.filter((plot) => plot.varies).map((plot) => ({ ...plot, panel: div('plot low') }));
  const constant = all.filter((plot) => plot.varies === false).map((plot) => plot.symbol);
  const said = `Constant within the accuracy of these plots: ${constant.join(', ')}.`;
  const note = constant.length ? [h('p', { className: 'faint' }, said)] : [];
  return {
    nodes: shown.length ? [h('h2', {}, 'Collective coordinates'), div('pair', ...shown.map((plot) => plot.panel)), ...note] : [],
    draw: () =>
      Promise.all(
        shown.map(({ panel, traces, title, symbol }) =>
          draw(panel, traces, {
            title,
            x: '<i>t</i>',
            y: `<i>${symbol[0]}</i>${symbol.slice(1)}`,
            ...legendBelow,
            showlegend: traces.length > 1,
          }),
        ),
      ),
  };
}
