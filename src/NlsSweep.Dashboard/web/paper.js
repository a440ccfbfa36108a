// Draws the plots that PaperPage puts into the page, each into the next empty panel.
import { draw, heatMap } from './charts.js';

/**
 * @typedef {object} Plot
 * @property {string} title
 * @property {string} xLabel
 * @property {string} yLabel
 * @property {{name: string, x: number[], y: number[]}[]} curves
 * @property {{x: number[], y: number[], rows: number[][], top: number, isSquare: boolean} | null} picture
 * @property {number[]} marks
 */

/**
 * @param {HTMLElement} panel
 * @param {Plot} plot
 */
function drawPlot(panel, { title, xLabel, yLabel, curves, picture, marks }) {
  const traces = picture
    ? [{ ...heatMap(picture.x, picture.y, picture.rows), zmin: 0, zmax: picture.top, zsmooth: 'best' }]
    : curves.map((curve) => ({ mode: 'lines', ...curve }));
  return draw(panel, traces, {
    title,
    x: xLabel,
    y: yLabel,
    xaxis: { constrain: 'domain' },
    yaxis: { constrain: 'domain', scaleanchor: picture?.isSquare ? 'x' : undefined },
    legend: { x: 1.02, y: 1 },
    shapes: marks.map((x) => ({ type: 'line', x0: x, x1: x, yref: 'paper', y0: 0, y1: 1, line: { color: '#fff', width: 1, dash: 'dot' } })),
  });
}

/** @type {Plot[]} */
const plots = JSON.parse(document.getElementById('plots')?.textContent ?? '[]');
for (const [index, panel] of [...document.querySelectorAll('div')].filter((one) => one.className === 'plot').entries()) {
  await drawPlot(panel, plots[index]);
}
