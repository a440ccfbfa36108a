// Every soliton that the points along an axis end with.
import { draw, onPick } from './charts.js';
import { hollowLegend, markerTrace } from './curves.js';
import { chooser, div, fateColours, h } from './dom.js';
import { legendAbove, lineColours } from './figure.js';
import { spell, spellError } from './numbers.js';
import { axisSliders, axisSpeller, heldLabel, namedOptions } from './plot-controls.js';
import { axisNamed, heldAxes } from './plot-query.js';
import { change, pointLink, route } from './route.js';
import { scaleOf, valueAxis, valueRange } from './scales.js';
import { errorName } from './solitons.js';
import { resultSymbolOf, symbolOf } from './symbols.js';

/** The diameters of the markers of a soliton without mass and of the heaviest. Between them the area goes with the mass. */
const solitonMarker = { least: 4, most: 12 };

/**
 * @param {OutgoingData} data
 * @param {string} quantity
 * @returns {(Dot & {fate: string | null, mass: number})[]}
 */
function solitonDots({ columns, solitons }, quantity) {
  return solitons.map(({ point, x, cells }) => {
    const cell = (/** @type {string} */ name) => /** @type {any} */ (cells[columns.indexOf(name)]);
    return {
      point,
      x,
      y: null,
      value: cell(quantity),
      error: cell(errorName(quantity)),
      status: cell('status'),
      fate: cell('fate'),
      mass: cell('mass'),
    };
  });
}

/**
 * @param {HTMLElement} panel
 * @param {Sweep} sweep
 * @param {OutgoingData} data
 * @param {PlotQuery} query
 * @param {string} quantity
 */
function drawOutgoing(panel, sweep, data, query, quantity) {
  const { columns, solitons, at } = data;
  const dots = solitonDots(data, quantity);
  const heaviest = dots.reduce((most, dot) => Math.max(most, dot.mass), 0);
  const [x, y] = [symbolOf(query.x), resultSymbolOf(quantity)];
  const spellX = axisSpeller(axisNamed(sweep, query.x), [...new Set(dots.map((dot) => dot.x))]);
  const crowding = Math.min(1, Math.max(0.5, 7 / Math.sqrt(new Set(dots.map((dot) => dot.x)).size)));
  const traces = [...fateColours, /** @type {const} */ ([null, lineColours[5]])].flatMap(([fate, color]) => {
    const some = dots.filter((dot) => dot.fate === fate);
    const size = some.map((dot) => crowding * Math.max(solitonMarker.least, solitonMarker.most * Math.sqrt(dot.mass / heaviest)));
    const text = some.map(({ x: place, value, error, status }) =>
      [`${x} = ${spellX(place)}`, `${y} = ${spell(value, error)}${error ? ` ± ${spellError(error)}` : ''}`, status].join('<br>'),
    );
    const trace = { ...markerTrace(some, { color, shape: 'circle', size }), name: fate ?? 'no fate yet', text };
    return some.length ? [{ ...trace, customdata: some.map((dot) => dot.point) }] : [];
  });
  return draw(panel, [...traces, ...hollowLegend(dots)], {
    x,
    y,
    xaxis: scaleOf(query.log.x),
    yaxis: valueAxis(dots, false),
    showlegend: true,
    legend: { ...legendAbove, itemsizing: 'constant' },
    caption: heldLabel(sweep, heldAxes(sweep, { ...query, y: '' }, false), at),
    file: `${sweep.status.name} solitons ${quantity} ${query.x}`,
    table: () => [
      ['point', query.x, ...columns.map((name) => (name === query.x ? `${name}_result` : name))],
      ...solitons.map((one) => [one.point, one.x, ...one.cells]),
    ],
  });
}

/**
 * The card starts open if some point ends with several solitons. Otherwise the main plot shows them all already.
 * @param {Source} source
 * @param {Sweep} sweep
 */
export function outgoingView(source, sweep) {
  const velocities = sweep.columns.map((column) => column.name).filter((name) => /^v_inf(_\d)?$/.test(name));
  const quantities = [...velocities, 'omega_inf', 'mass'];
  const quantity = chooser('Quantity', namedOptions(quantities), (outgoing) => change({ outgoing }));
  const [sliders, panel, hint] = [axisSliders(sweep), div('plot outgoing'), h('p', { className: 'faint hint' })];
  const summary = h('summary', {}, 'Every outgoing soliton');
  const card = h(
    'details',
    { className: 'card', hidden: true },
    summary,
    div('row', quantity.node, ...sliders.nodes),
    div('pair main single', panel),
    hint,
  );
  summary.onclick = (event) => {
    event.preventDefault();
    change({ solitons: Number(!card.open) });
  };
  onPick(panel, (point) => location.assign(pointLink(sweep.status.name, point)));

  return {
    node: card,

    /**
     * @param {PlotQuery} query
     * @param {SweepStatus} status
     */
    async refresh(query, { solitons_out: solitons, fates }) {
      const asked = route().query;
      const hasSeveral = 'split' in fates || 'bound' in fates || Number(solitons) > Object.values(fates).reduce((a, b) => a + b, 0);
      [card.hidden, card.open] = [!solitons, (asked.get('solitons') ?? `${Number(hasSeveral)}`) === '1'];
      if (card.hidden || !card.open) return;

      const data = await source.outgoing(sweep.status.name, { x: query.x, at: query.at });
      const varies = (/** @type {string} */ name) => valueRange(solitonDots(data, name))?.isWidened === false;
      quantity.select.value = quantities.find((name) => name === asked.get('outgoing')) ?? quantities.find(varies) ?? quantities[0];
      sliders.show(heldAxes(sweep, { ...query, y: '' }, false), query.at, data.at);
      panel.hidden = data.solitons.length === 0;
      if (!panel.hidden) await drawOutgoing(panel, sweep, data, query, quantity.select.value);
      const thinned = data.is_thinned ? ' Only an evenly spread share of the points is drawn.' : '';
      hint.textContent = panel.hidden ? 'No point here ends with a soliton.' : `A marker's area shows its soliton's mass.${thinned}`;
    },
  };
}
