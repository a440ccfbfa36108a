// Turns traces and options into what Plotly draws, for the screen or for a paper.
import { heatPixels, paintHeat } from './heat.js';

/** Okabe and Ito's colours, a grey and a violet. */
export const lineColours = ['#2b8cde', '#e69f00', '#009e73', '#cc79a7', '#d55e00', '#8a94a6', '#56b4e9', '#7b52ab'];

/** @param {string} name */
export const themeColour = (name) => getComputedStyle(document.documentElement).getPropertyValue(name).trim();

/** @type {Partial<Plotly.Legend>} */
export const legendAbove = { orientation: 'h', x: 1, xanchor: 'right', y: 1, yanchor: 'bottom', bgcolor: 'rgba(0,0,0,0)' };

/** @returns {FigureStyle} */
export const screenStyle = () => ({
  pixels: heatPixels.screen,
  leftMargin: 50,
  axis: { gridcolor: themeColour('--line'), linecolor: themeColour('--line') },
  layout: {
    font: { color: themeColour('--text'), family: 'system-ui, sans-serif', size: 13 },
    paper_bgcolor: 'rgba(0,0,0,0)',
    plot_bgcolor: 'rgba(0,0,0,0)',
    legend: legendAbove,
  },
});

/**
 * Black on white in a closed frame, in letters that stay legible at the width of a journal's column.
 * @type {FigureStyle}
 */
export const paperStyle = {
  pixels: heatPixels.print,
  leftMargin: 90,
  axis: { showgrid: false, showline: true, mirror: true, linecolor: '#000', ticks: 'outside', tickcolor: '#000' },
  layout: {
    font: { color: '#000', family: 'Helvetica, Arial, sans-serif', size: 17 },
    paper_bgcolor: '#fff',
    plot_bgcolor: '#fff',
    legend: { ...legendAbove, orientation: 'v', x: 1.02, xanchor: 'left', yanchor: 'top' },
  },
};

/**
 * @param {object[]} traces
 * @returns {HeatTrace | undefined}
 */
export const heatAmong = (traces) => /** @type {HeatTrace[]} */ (traces).find((trace) => trace.type === 'heatmap');

/**
 * A logarithmic axis over two decades or more is labelled at the powers of ten alone, and a shorter one at 1, 2 and 5.
 * @param {object[]} traces
 * @param {'x' | 'y'} key
 */
function logLabels(traces, key) {
  const values = /** @type {Record<string, number[]>[]} */ (traces).flatMap((trace) => trace[key].filter((value) => value > 0));
  const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b), values[0]));
  if (most / least >= 100) return { minorloglabels: 'none' };
  return {
    minorloglabels: 'complete',
    dtick: most / least >= 5 ? 'D2' : undefined,
    exponentformat: least > 1e-4 && most < 1e5 ? 'none' : 'power',
  };
}

/**
 * A map with few cells along an axis has its ticks at their values, since nothing was computed between those.
 * @param {number[]} values
 */
const cellTicks = (values) => (values.length <= 6 ? { tickvals: values, tickformat: '.6~g' } : {});

/**
 * @param {object[]} traces
 * @param {FigureOptions} options
 * @param {FigureStyle} style
 * @param {PaintedHeat} [ready] The heat map among the traces, if it has been painted in this style.
 */
export function figureOf(traces, { title = '', x, y, xaxis, yaxis, ...rest }, style, ready) {
  const heat = heatAmong(traces);
  const painted = ready ?? (heat && paintHeat(heat, [xaxis?.type === 'log', yaxis?.type === 'log'], style.pixels));
  const [across, up] = [xaxis, yaxis].map((own, j) => ({
    automargin: true,
    zeroline: false,
    exponentformat: 'power',
    title: { text: [x, y][j], standoff: 8 },
    ticklabelstandoff: 3,
    ...(own?.type === 'log' ? logLabels(traces, j === 0 ? 'x' : 'y') : {}),
    ...style.axis,
    ...(heat && painted ? { range: painted.ranges[j], showgrid: false, ticks: 'outside', ...cellTicks([heat.x, heat.y][j]) } : {}),
    ...own,
  }));
  const layout = {
    title: { text: title, font: { size: Number(style.layout.font?.size) + 1 }, xref: 'paper', x: 0 },
    colorway: lineColours,
    margin: { l: style.leftMargin, r: 14, t: title ? 36 : 14, b: 40 },
    xaxis: across,
    yaxis: up,
    images: painted ? [painted.image] : [],

    // A zoom outlasts an update, as long as the axes stay the same.
    uirevision: `${x} ${y} ${xaxis?.type} ${yaxis?.type}`,
    ...style.layout,
    ...rest,
  };
  return {
    data: /** @type {Plotly.Data[]} */ (traces.map((trace) => (painted && trace === heat ? painted.trace : trace))),
    layout: /** @type {Partial<Plotly.Layout>} */ (layout),
    painted,
  };
}
