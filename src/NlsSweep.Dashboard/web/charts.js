// Draws a plot into a panel, with its buttons to save it, and follows the pointer over a heat map.
import { div } from './dom.js';
import { figureOf, heatAmong, screenStyle } from './figure.js';
import { spell } from './numbers.js';
import { saveButtons } from './saving.js';
import { labelText } from './symbols.js';

// The live page asks for its data while Plotly loads.
const hasLoaded = 'Plotly' in globalThis || new Promise((resolve) => addEventListener('DOMContentLoaded', resolve));

/** @type {WeakMap<HTMLElement, Drawing & {painted?: PaintedHeat}>} */
const drawings = new WeakMap();

/** @type {WeakMap<HTMLElement, (data: any) => void>} */
const pickers = new WeakMap();

/**
 * The heat map's cell under the pointer.
 * @param {HTMLElement} panel
 * @param {MouseEvent} event
 */
function cellUnder(panel, { clientX, clientY, target }) {
  const [drawing, area] = [drawings.get(panel), panel.querySelector('.nsewdrag')];
  if (!drawing?.painted || !area || target !== area) return null;
  const [{ left, bottom, width, height }, { layout }] = [area.getBoundingClientRect(), /** @type {Plotly.PlotlyHTMLElement} */ (panel)];
  const along = (/** @type {any[]} */ [from, to] = [], share = 0) => from + share * (to - from);
  const [i, j] = drawing.painted.cellAt(
    along(layout.xaxis.range, (clientX - left) / width),
    along(layout.yaxis.range, (bottom - clientY) / height),
  );
  const heat = /** @type {HeatTrace} */ (heatAmong(drawing.traces));
  return i < 0 || j < 0 || heat.customdata?.[j][i] === null ? null : { i, j, heat, options: drawing.options };
}

/** @param {HTMLElement} panel */
function equip(panel) {
  const tip = Object.assign(div('tip'), { hidden: true });
  panel.append(
    saveButtons(panel, () => /** @type {Drawing} */ (drawings.get(panel))),
    tip,
  );
  panel.addEventListener('mouseleave', () => (tip.hidden = true));
  panel.addEventListener('mousemove', (event) => {
    const cell = cellUnder(panel, event);
    tip.hidden = !cell;
    if (!cell) return;
    const [{ i, j, heat, options }, box] = [cell, panel.getBoundingClientRect()];
    const plain = `${options.x} = ${spell(heat.x[i])}<br>${options.y} = ${spell(heat.y[j])}<br>${spell(heat.z[j][i])}`;
    tip.textContent = (heat.describe?.(i, j) ?? plain).split('<br>').map(labelText).join('\n');
    const [x, y] = [event.clientX - box.left, event.clientY - box.top];
    tip.style.translate = `${x < box.width / 2 ? `${x + 14}px` : `calc(${x - 14}px - 100%)`} ${y + 14}px`;
  });
  panel.addEventListener('click', (event) => {
    const cell = cellUnder(panel, event);
    if (cell?.heat.customdata) pickers.get(panel)?.(cell.heat.customdata[cell.j][cell.i]);
  });
  /** @type {Plotly.PlotlyHTMLElement} */ (panel).on('plotly_click', ({ points: [{ customdata }] }) => {
    if (customdata !== undefined) pickers.get(panel)?.(customdata);
  });
}

/**
 * @param {HTMLElement} panel
 * @param {object[]} traces Scatter and bar traces, and at most one heat map.
 * @param {FigureOptions & Pick<Drawing, 'table' | 'file' | 'caption'>} options
 */
export async function draw(panel, traces, { table, file, caption, ...options }) {
  await hasLoaded;
  if (!panel.isConnected) return;

  // A recording that plays draws the same map under each frame, and it is painted only once.
  const [heat, last] = [heatAmong(traces), drawings.get(panel)];
  const { data, layout, painted } = figureOf(
    traces,
    options,
    screenStyle(),
    heat === heatAmong(last?.traces ?? []) ? last?.painted : undefined,
  );
  const subject = heat ? `${heat.name ?? options.title ?? ''} over ${options.x} and ${options.y}` : `${options.y} against ${options.x}`;
  Object.assign(panel, { role: 'figure', ariaLabel: labelText(subject).trim() });
  drawings.set(panel, { traces, options, table, file, caption, painted });
  await Plotly.react(panel, data, layout, { responsive: true, displayModeBar: false });
  if (!panel.querySelector('.saves')) equip(panel);
}

/**
 * @param {number[]} x In ascending order, as y is.
 * @param {number[]} y
 * @param {(number | null)[][]} z A row for each y.
 * @returns {HeatTrace}
 */
export const heatMap = (x, y, z) => ({
  type: 'heatmap',
  x,
  y,
  z,
  colorscale: 'Viridis',
  colorbar: { thickness: 12, outlinewidth: 0, exponentformat: 'power' },
});

/**
 * Calls back with the custom data of what is clicked.
 * @param {HTMLElement} panel
 * @param {(data: any) => void} click
 */
export const onPick = (panel, click) => pickers.set(panel, click);
