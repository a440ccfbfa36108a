// A number over two axes: as cells on a grid, or as coloured dots.
import { draw, heatMap } from './charts.js';
import { dotDescriber } from './curves.js';
import { colourStops, logTicks } from './heat.js';
import { scaleOf, valueRange } from './scales.js';
import { columnSymbol, symbolOf } from './symbols.js';
import { rowThresholds } from './thresholds.js';

/** @param {PlotQuery} query */
export const mapAxes = ({ x, y, log }) => ({ x: symbolOf(x), y: symbolOf(y), xaxis: scaleOf(log.x), yaxis: scaleOf(log.y) });

/**
 * Dots are the smaller, the more there are.
 * @param {Dot[]} dots
 */
export const dotSize = (dots) => Math.min(10, Math.max(3.5, 220 / Math.sqrt(dots.length + 1)));

/**
 * A heat map of a slice, whose cells name their points and open them.
 * @param {Slice} slice
 * @param {MapData} map
 * @param {(number | null)[][]} z
 * @param {PlotQuery} query
 * @returns {HeatTrace}
 */
export function cellsTrace(slice, map, z, query) {
  const [describe, byPoint] = [dotDescriber(slice, query), new Map(slice.dots.map((dot) => [dot.point, dot]))];
  return {
    ...heatMap(map.x, map.y, z),
    customdata: map.point,
    describe: (i, j) => describe(/** @type {Dot} */ (byPoint.get(Number(map.point[j][i])))),
  };
}

/**
 * @param {HTMLElement} panel
 * @param {Slice} slice
 * @param {PlotQuery} query
 * @param {PlotExtras} extras
 */
export function drawMap(panel, slice, query, { thresholds, ...extras }) {
  const options = { ...mapAxes(query), shapes: rowThresholds(thresholds), ...extras };
  const [name, isLog] = [columnSymbol(slice.sweep, query.value), query.log.value];
  const { low, high } = valueRange(slice.dots, isLog) ?? { low: 1, high: 10 };
  const colorbar = { ...heatMap([], [], []).colorbar, title: { text: name, side: 'right' } };
  if (slice.map) {
    const cells = cellsTrace(slice, slice.map, /** @type {(number | null)[][]} */ (slice.map.value), query);
    return draw(panel, [{ ...cells, name, zmin: low, zmax: high, isLog, colorbar }], options);
  }

  const level = isLog ? Math.log10 : Number;
  const dots = slice.dots.filter(({ value }) => value !== null && (!isLog || Number(value) > 0));
  const trace = {
    mode: 'markers',
    x: dots.map((dot) => dot.x),
    y: dots.map((dot) => dot.y),
    customdata: dots.map((dot) => dot.point),
    text: dots.map(dotDescriber(slice, query)),
    hoverinfo: 'text',
    marker: {
      size: dotSize(dots),
      color: dots.map((dot) => level(Number(dot.value))),
      cmin: level(low),
      cmax: level(high),
      colorscale: colourStops('Viridis'),
      colorbar: { ...colorbar, ...(isLog ? logTicks(level(low), level(high)) : {}) },
    },
  };
  return draw(panel, [trace], options);
}
