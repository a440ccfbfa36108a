// Saves a plot as SVG or PNG, drawn again for a paper, and its data as CSV.
import { h } from './dom.js';
import { figureOf, heatAmong, legendAbove, paperStyle, themeColour } from './figure.js';
import { labelText } from './symbols.js';

// At three times this size a PNG has 300 dots to the inch across two columns of a journal.
const figureSize = { width: 680, height: 440 };
const pngScale = 3;

/**
 * Text that a spreadsheet would take for a formula starts with an apostrophe.
 * @param {Cell | undefined} cell
 */
function csvCell(cell) {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? `${cell}` : '';
  const text = /^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * The numbers of a plot that brings no table of its own: a heat map's cells, or else each curve's points.
 * @param {Drawing} drawing
 * @returns {(Cell | undefined)[][]}
 */
function tableOfTraces({ traces, options }) {
  const [x, y, heat] = [labelText(options.x), labelText(options.y), heatAmong(traces)];
  if (heat) {
    const head = [x, y, labelText(heat.name ?? options.title ?? '') || 'value'];
    return [head, ...heat.z.flatMap((row, j) => row.map((z, i) => [heat.x[i], heat.y[j], z]))];
  }
  const curves = /** @type {{name?: string, x: Cell[], y: Cell[]}[]} */ (traces);
  const text = (/** @type {Cell} */ cell) => (typeof cell === 'string' ? labelText(cell) : cell);
  const points = curves.flatMap((curve) => curve.x.map((place, j) => [curve.name ?? '', place, curve.y[j]].map(text)));
  return [['curve', x, y], ...points.filter(([, place]) => place !== null)];
}

/**
 * The plot as it is zoomed, without the curves that were switched off in its legend, and without a slider's cursor.
 * @param {Plotly.PlotlyHTMLElement} plot
 * @param {Drawing} drawing
 */
function paperFigure(plot, { traces, options, caption }) {
  const [xaxis, yaxis] = /** @type {const} */ (['xaxis', 'yaxis']).map((key) => ({
    ...options[key],
    ...(plot.layout[key].autorange ? {} : { range: plot.layout[key].range, autorange: false }),
  }));
  const shown = traces.filter((_, j) => /** @type {Partial<Plotly.PlotData>} */ (plot.data[j]).visible !== 'legendonly');
  const shapes = options.shapes?.filter((shape) => shape.name !== 'cursor');
  const { data, layout } = figureOf(shown, { ...options, title: caption ?? options.title, xaxis, yaxis, shapes }, paperStyle);

  // A legend at the side would cover a colour bar or a second axis.
  const hasSide = layout.yaxis2 || shown.some((trace) => heatAmong([trace]) && heatAmong([trace])?.showscale !== false);
  const legend = hasSide ? (options.legend ?? legendAbove) : paperStyle.layout.legend;
  return JSON.parse(
    JSON.stringify({ data, layout: { ...layout, legend: { ...legend, itemsizing: layout.legend?.itemsizing } } }).replaceAll(
      `"${themeColour('--text')}"`,
      '"#000"',
    ),
  );
}

/**
 * @param {Plotly.PlotlyHTMLElement} plot
 * @param {Drawing} drawing
 */
async function svgOf(plot, drawing) {
  const address = await Plotly.toImage(paperFigure(plot, drawing), { format: 'svg', ...figureSize });
  const svg = new DOMParser().parseFromString(decodeURIComponent(address.slice(address.indexOf(',') + 1)), 'image/svg+xml');
  const title = svg.createElementNS('http://www.w3.org/2000/svg', 'title');
  svg.documentElement.prepend(Object.assign(title, { textContent: plot.ariaLabel }));

  // Plotly puts a space of no width before a subscript, which parts it from its letter in a search.
  return new XMLSerializer().serializeToString(svg).replaceAll('\u200b<tspan', '<tspan');
}

/** @type {Record<string, (plot: Plotly.PlotlyHTMLElement, drawing: Drawing) => Promise<Blob>>} */
const fileFormats = {
  SVG: async (plot, drawing) => new Blob([await svgOf(plot, drawing)], { type: 'image/svg+xml' }),
  async PNG(plot, drawing) {
    const address = await Plotly.toImage(paperFigure(plot, drawing), { format: 'png', ...figureSize, scale: pngScale });
    return new Blob([Uint8Array.from(atob(address.split(',')[1]), (byte) => byte.charCodeAt(0))], { type: 'image/png' });
  },
  async CSV(_, drawing) {
    const lines = (drawing.table?.() ?? tableOfTraces(drawing)).map((row) => `${row.map(csvCell).join(',')}\r\n`);
    return new Blob(lines, { type: 'text/csv' });
  },
};

/**
 * @param {HTMLElement} panel
 * @param {() => Drawing} current Gives what the panel shows.
 */
export function saveButtons(panel, current) {
  const buttons = Object.entries(fileFormats).map(([format, fileOf]) => {
    async function save() {
      const drawing = current();
      const href = URL.createObjectURL(await fileOf(/** @type {Plotly.PlotlyHTMLElement} */ (panel), drawing));
      const name = drawing.file ?? `${document.title.split(' · ')[0]} ${panel.ariaLabel}`;
      h('a', { href, download: `${name.replace(/[^\p{L}\p{N}_.]+/gu, '-')}.${format.toLowerCase()}` }).click();

      // The browser may ask where to put the file before it reads it.
      setTimeout(() => URL.revokeObjectURL(href), 600_000);
    }
    return h('button', { type: 'button', title: `Save as ${format}`, onclick: save }, format);
  });
  return h('div', { className: 'saves' }, 'Save', ...buttons);
}
