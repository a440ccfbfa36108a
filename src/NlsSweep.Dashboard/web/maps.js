// A result over one or two axes, beside the statuses.
import { drawCategoryMap, isCategory } from './categories.js';
import { draw, heatMap, onPick } from './charts.js';
import { chooser, div, fateColours, fill, h, slider, statusColours } from './dom.js';
import { spell, whole } from './numbers.js';
import { raster } from './raster.js';
import { change, pointLink, route } from './route.js';
import { drawScatter, heldAxes } from './scatter.js';

/**
 * What the address asks for, with defaults for whatever it leaves out or gets wrong.
 * @param {Sweep} sweep
 * @returns {MapQuery}
 */
function mapQuery({ axes, columns, solitons, provenance, refined_by: refinedBy }) {
  const { query } = route();
  const pick = (/** @type {string} */ key, /** @type {string[]} */ options) => options.find((one) => one === query.get(key)) ?? options[0];
  const within = (/** @type {string | null} */ text, /** @type {number} */ count) => Math.min(count - 1, Math.max(0, Number(text) | 0));
  const longest = axes.toSorted((a, b) => Number(a.is_ensemble) - Number(b.is_ensemble) || b.count - a.count);
  const x = pick(
    'x',
    longest.map((axis) => axis.name),
  );
  const results = columns.filter((column) => column.is_number || column.words).map((column) => column.name);
  const usual = results.find((name) => name === refinedBy) ?? (JSON.parse(provenance.settings).until === null ? 'omega_inf' : 'omega_end');
  const others = longest.filter((axis) => axis.name !== x && axis.count > 1);
  const names = (/** @type {boolean} */ isEnsemble) => others.filter((axis) => axis.is_ensemble === isEnsemble).map((axis) => axis.name);
  return {
    value: pick('value', [usual, ...results]),
    x,
    y: pick('y', [...names(false), '', ...names(true)]),
    at: axes.map((axis, j) => within(query.get('at')?.split(',')[j] ?? null, axis.count)),
    soliton: within(query.get('soliton'), solitons),
  };
}

/**
 * A list in no order is drawn as categories.
 * @param {Sweep} sweep
 * @param {string} name
 * @param {number[]} values
 */
function scale(sweep, name, values) {
  const steps = new Set(values.slice(1).map((value, j) => Math.sign(value - values[j])));
  if (steps.size > 1) return { type: 'category' };
  return { type: sweep.axes.find((axis) => axis.name === name)?.is_log && values[0] > 0 ? 'log' : 'linear' };
}

/**
 * @param {Source} source
 * @param {Sweep} sweep
 * @returns {View & {isRough: boolean}}
 */
export function mapsView(source, sweep) {
  const name = sweep.status.name;
  const options = (/** @type {string[]} */ names) => names.map((one) => /** @type {[string, string]} */ ([one, one]));
  const axisNames = sweep.axes.map((axis) => axis.name);
  const results = sweep.columns.filter((one) => (one.is_number || one.words) && ![...axisNames, 'soliton'].includes(one.name));
  const choosers = {
    value: chooser('Result', options(results.map((column) => column.name)), (value) => change({ value })),
    x: chooser('Across', options(axisNames), (x) => change({ x })),
    y: chooser('Up', [...options(axisNames), ['', 'nothing (a line)']], (y) => change({ y })),
    soliton: chooser('Soliton', options([...Array(sweep.solitons).keys()].map(String)), (soliton) => change({ soliton })),
  };
  choosers.soliton.node.hidden = sweep.solitons === 1;
  choosers.y.node.hidden = axisNames.length === 1;
  const sliders = sweep.axes.map((axis, j) =>
    slider(axis.name, axis.count, (place) => change({ at: `${mapQuery(sweep).at.with(j, place)}` })),
  );
  const [result, statuses, hint] = [div('plot result'), div('plot statuses'), h('p', { className: 'faint' })];
  const found = h('div', { className: 'card thresholds', hidden: true });

  /**
   * @param {MapQuery} query
   * @param {MapData} map
   */
  async function showGrid({ value, x, y }, map) {
    const axes = { x, y, xaxis: scale(sweep, x, map.x), yaxis: scale(sweep, y, map.y) };
    const line = {
      type: 'scatter',
      mode: map.x.length > 200 ? 'lines' : 'lines+markers',
      x: map.x,
      y: map.value[0],
      customdata: map.point[0],
      error_y: { array: map.error[0].map((error) => error ?? 0), visible: map.error[0].some(Boolean), thickness: 1, width: 2 },
    };
    const hovertemplate = `${x} = %{x}<br>${y} = %{y}<br>${value} = %{z:.8g}<extra></extra>`;
    const heat = { ...heatMap(map.x, map.y, /** @type {(number | null)[][]} */ (map.value)), customdata: map.point, hovertemplate };
    if (isCategory(sweep, value)) await drawCategoryMap(result, map, map.value, fateColours, { ...axes, title: value });
    else if (y) await draw(result, [heat], { ...axes, title: value });
    else await draw(result, [line], { title: value, x, y: value, xaxis: axes.xaxis });
    await drawCategoryMap(statuses, map, map.status, statusColours, { ...axes, title: 'status' });
    const summary = isCategory(sweep, value) ? 'commonest fate' : 'mean';
    return { at: map.at, remarks: map.is_binned ? [`Each cell shows the ${summary} and the worst status of its points.`] : [] };
  }

  /** @param {MapQuery} query */
  async function showScatter(query) {
    const [{ points, at, is_thinned: isThinned }, all] = await Promise.all([source.scatter(name, query), source.thresholds(name)]);
    const held = heldAxes(sweep, query);
    const thresholds = all.filter(({ from, to }) =>
      at.every((value, j) => !held[j] || (Number(value) - from[j]) * (Number(value) - to[j]) <= 0),
    );
    const drawn = [query.x, query.y].map((one) => sweep.axes.find((axis) => axis.name === one));
    const fills = points.length > 3 && drawn.every((axis) => Number(axis?.parts) > 1);
    if (fills)
      await showGrid(
        query,
        raster(
          points,
          drawn.map((axis) => Boolean(axis?.is_log)),
        ),
      );
    const gathers = !fills && (await drawScatter([result, statuses], sweep, query, points, thresholds));
    const lines =
      thresholds.length > 12
        ? [`The outcome jumps in ${whole(thresholds.length)} cells, which thresholds.csv lists.`]
        : thresholds.map((one) => one.text);
    found.hidden = lines.length === 0;
    fill(found, h('h2', {}, 'Thresholds'), ...lines.map((line) => div('', line)));
    const summary = !isCategory(sweep, query.value)
      ? "the mean of an ensemble's steady members"
      : `${query.y ? 'the commonest fate' : "a fate's share"} among an ensemble's members that have one`;
    return {
      at,
      remarks: [
        gathers ? `Each mark is ${summary}, with the worst status of all.` : '',
        fills ? 'Each place has the colour of the nearest point.' : '',
        isThinned ? 'Only a random share of the points is drawn.' : '',
      ],
    };
  }

  let drawings = 0;
  const isLarge = sweep.status.done > 100_000;

  return {
    // A large sweep's first map has few bins, so that it appears at once.
    get isRough() {
      return isLarge && drawings < 2;
    },
    nodes: [
      div('card', div('row', ...[...Object.values(choosers), ...sliders].map((one) => one.node)), div('pair', result, statuses), hint),
      found,
    ],
    async refresh() {
      const query = mapQuery(sweep);
      for (const key of /** @type {const} */ (['value', 'x', 'y', 'soliton'])) choosers[key].select.value = `${query[key]}`;
      for (const option of choosers.y.select.options) option.disabled = option.value === query.x;
      heldAxes(sweep, query).forEach((isHeld, j) => (sliders[j].node.hidden = !isHeld || sweep.axes[j].count === 1));

      const bins = drawings++ === 0 && isLarge ? 25 : 100;
      const { at, remarks } = await (sweep.is_scattered ? showScatter(query) : showGrid(query, await source.map(name, query, bins)));
      sliders.forEach(({ input, output }, j) => {
        output.value = input.ariaValueText = spell(at[j]);
        input.step = `${sweep.axes[j].parts}`;
        if (input !== document.activeElement) input.valueAsNumber = query.at[j];
      });
      for (const panel of [result, statuses]) onPick(panel, (point) => location.assign(pointLink(name, point, query.soliton)));
      hint.textContent = ['Click a point to open it.', ...remarks].join(' ');
    },
  };
}
