// Heat maps. The chart library's small bundle has none, and its full one is four times as large and slow to start, so a map is
// painted here and laid under the plot as an image.
import { spell } from './numbers.js';

const viridis = ['#440154', '#472d7b', '#3b528b', '#2c728e', '#21918c', '#28ae80', '#5ec962', '#addc30', '#fde725'];

/** Pixels along a side: enough that a cell's edge is sharp on a screen, and in print. */
export const heatPixels = { screen: 600, print: 1500 };

/**
 * The borders of the cells around these centres, in the units of an axis's range.
 * @param {number[]} centres In ascending order.
 * @param {boolean} isLog
 */
function cellEdges(centres, isLog) {
  const places = isLog ? centres.map(Math.log10) : centres;
  const [first, last] = [places[0], places[places.length - 1]];
  const middles = places.slice(1).map((place, j) => (place + places[j]) / 2);
  return first === last ? [first - 0.5, first + 0.5] : [2 * first - middles[0], ...middles, 2 * last - middles[middles.length - 1]];
}

/**
 * @param {number[]} edges
 * @param {number} place
 */
const cellAt = (edges, place) => edges.findIndex((edge) => edge > place) - 1;

/**
 * The cell of each pixel along a side. Cells of equal size get equally many, or just one if the browser is to smooth them.
 * @param {number[]} edges
 * @param {number} pixels
 * @param {boolean} isSmooth
 */
function pixelCells(edges, pixels, isSmooth) {
  const [cells, span] = [edges.length - 1, edges[edges.length - 1] - edges[0]];
  const isEven = edges.every((edge, j) => Math.abs(((edge - edges[0]) * cells) / span - j) < 0.1);
  const length = !isEven ? Math.max(1.5 * pixels, 2 * cells) : isSmooth ? cells : cells * Math.ceil(pixels / cells);
  let cell = 0;
  return Array.from({ length }, (_, j) => {
    while (cell < cells - 1 && edges[cell + 1] <= edges[0] + (span * (j + 0.5)) / length) cell++;
    return cell;
  });
}

/**
 * @param {HeatTrace['colorscale']} colorscale
 * @returns {[number, string][]}
 */
export const colourStops = (colorscale) =>
  Array.isArray(colorscale) ? colorscale : viridis.map((colour, j) => [j / (viridis.length - 1), colour]);

/**
 * 256 colours as a canvas holds them.
 * @param {[number, string][]} stops
 */
function palette(stops) {
  const bytes = Array.from({ length: 256 }, (_, level) => {
    const upper = Math.max(
      1,
      stops.findIndex(([place]) => place >= level / 255),
    );
    const [[from, low], [to, high]] = [stops[upper - 1], stops[upper]];
    const share = (level / 255 - from) / (to - from || 1);
    const part = (/** @type {string} */ colour, /** @type {number} */ start) => parseInt(colour.slice(start, start + 2), 16);
    return [...[1, 3, 5].map((start) => (1 - share) * part(low, start) + share * part(high, start)), 255];
  });
  return new Uint32Array(Uint8ClampedArray.from(bytes.flat()).buffer);
}

/**
 * Labels for a colour bar whose scale is the logarithm of the values.
 * @param {number} low
 * @param {number} high
 */
export function logTicks(low, high) {
  const decades = Array.from({ length: Math.ceil(high) - Math.floor(low) + 1 }, (_, j) => Math.floor(low) + j);
  const round = decades
    .filter((decade) => decade % Math.ceil(decades.length / 9) === 0)
    .flatMap((decade) => (high - low > 2.5 ? [1] : [1, 2, 5]).map((digit) => decade + Math.log10(digit)))
    .filter((place) => place >= low && place <= high);
  const tickvals = round.length > 2 ? round : [low, (low + high) / 2, high];
  const text = (/** @type {number} */ place) =>
    high - low > 2.5
      ? `10<sup>${`${place}`.replace('-', '−')}</sup>`
      : spell(10 ** place, round.length > 2 ? null : (10 ** high - 10 ** low) / 9);
  return { tickvals, ticktext: tickvals.map(text) };
}

/**
 * @param {HeatTrace} heat
 * @param {boolean[]} areLog For each of the two axes.
 * @param {number} pixels
 * @returns {PaintedHeat}
 */
export function paintHeat(heat, areLog, pixels) {
  const edges = [heat.x, heat.y].map((centres, j) => cellEdges(centres, areLog[j]));
  const level = (/** @type {number | null} */ z) => (z === null || (heat.isLog && z <= 0) ? NaN : heat.isLog ? Math.log10(z) : z);
  const levels = heat.z.map((row) => row.map(level));
  const known = levels.flat().filter(Number.isFinite);
  const low = heat.zmin === undefined ? known.reduce((a, b) => Math.min(a, b), known[0] ?? 0) : level(heat.zmin);
  const top = heat.zmax === undefined ? known.reduce((a, b) => Math.max(a, b), low) : level(heat.zmax);
  const high = top > low ? top : low + 1;

  const colours = palette(colourStops(heat.colorscale));
  const [across, up] = edges.map((side) => pixelCells(side, pixels, Boolean(heat.zsmooth)));
  const picture = new ImageData(across.length, up.length);
  const words = new Uint32Array(picture.data.buffer);
  const lines = levels.map((row) => {
    const cells = row.map((z) => (Number.isNaN(z) ? 0 : colours[Math.round(255 * Math.min(1, Math.max(0, (z - low) / (high - low))))]));
    return Uint32Array.from(across, (cell) => cells[cell]);
  });
  up.forEach((cell, j) => words.set(lines[cell], (up.length - 1 - j) * across.length));
  const canvas = Object.assign(document.createElement('canvas'), { width: picture.width, height: picture.height });
  canvas.getContext('2d', { willReadFrequently: true })?.putImageData(picture, 0, 0);

  const [xRange, yRange] = edges.map((side) => [side[0], side[side.length - 1]]);
  const colorbar = { ...heat.colorbar, ...(heat.isLog ? logTicks(low, high) : {}) };
  const scale = { color: [low, high], cmin: low, cmax: high, colorscale: colourStops(heat.colorscale), colorbar };
  return {
    ranges: [xRange, yRange],
    image: {
      source: canvas.toDataURL(),
      xref: 'x',
      yref: 'y',
      x: xRange[0],
      y: yRange[1],
      sizex: xRange[1] - xRange[0],
      sizey: yRange[1] - yRange[0],
      sizing: 'stretch',
      layer: 'below',
    },

    // Its one unseen marker brings the colour bar.
    trace: {
      x: heat.x,
      y: heat.y,
      z: heat.z,
      mode: 'markers',
      hoverinfo: 'skip',
      showlegend: false,
      marker: { ...scale, showscale: heat.showscale !== false, opacity: 0, maxdisplayed: 1 },
    },
    cellAt: (x, y) => [cellAt(edges[0], x), cellAt(edges[1], y)],
  };
}
