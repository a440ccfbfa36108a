// The sweep's main plot, and beside it the statuses if they differ.
import { drawWords } from './categories.js';
import { onPick } from './charts.js';
import { drawCurves } from './curves.js';
import { div, h } from './dom.js';
import { drawMap } from './maps.js';
import { spell } from './numbers.js';
import { axisSpeller, plotControls } from './plot-controls.js';
import { heldAxes, isCategory, plotQuery, resultNames } from './plot-query.js';
import { pointLink, route } from './route.js';
import { valueRange } from './scales.js';
import { comparedSlice, sliceOf } from './slices.js';
import { labelText, symbolOf } from './symbols.js';
import { thresholdsCard } from './thresholds.js';

/** The cells along a side of a map. The first map of a large sweep is coarse, so that few results must be read before it appears. */
const mapBins = { coarse: 25, fine: 100 };
const largeSweep = mapBins.fine ** 2;

/**
 * As in "w = 0.5, c = 2".
 * @param {Sweep} sweep
 * @param {boolean[]} held
 * @param {(number | null)[]} at
 */
export const heldLabel = ({ axes }, held, at) =>
  axes
    .flatMap((axis, j) => {
      const isHeld = axes.some((first, k) => held[k] && first.group === axis.group) && typeof at[j] === 'number';
      return isHeld ? [`${symbolOf(axis.name)} = ${axisSpeller(axis)(Number(at[j]))}`] : [];
    })
    .join(', ');

/**
 * The numbers behind a plot, under the names that results.csv gives them.
 * @param {Slice[]} slices
 * @param {PlotQuery} query
 * @returns {(Cell | undefined)[][]}
 */
function plotTable(slices, { x, y, value }) {
  const [{ sweep }] = slices;
  const rows = slices.flatMap(({ sweep: { status }, dots, members }) =>
    (isCategory(sweep, value) ? (members ?? dots) : dots).flatMap((dot) => (dot.status ? [{ ...dot, sweep: status.name }] : [])),
  );
  const hasBands = !isCategory(sweep, value) && slices.some((slice) => slice.members);

  /** @type {[string | null | undefined | false, keyof (typeof rows)[number]][]} */
  const all = [
    [slices.length > 1 && (x === 'sweep' || y === 'sweep' ? 'sweep_name' : 'sweep'), 'sweep'],
    [x, 'x'],
    [y, 'y'],
    [value, 'value'],
    [sweep.columns.find((column) => column.name === value)?.error, 'error'],
    [hasBands && `${value}_low`, 'low'],
    [hasBands && `${value}_high`, 'high'],
    [value !== 'status' && 'status', 'status'],
    ['point', 'point'],
  ];
  const columns = all.filter(([name]) => name);
  return [columns.map(([name]) => `${name}`), ...rows.map((row) => columns.map(([, key]) => row[key]))];
}

/** @param {Slice} slice */
const wordsOrValues = ({ dots, members }) => (members ?? dots).filter((dot) => dot.value !== null);

/**
 * What a reader should know that the plot does not show.
 * @param {Slice} slice
 * @param {PlotQuery} query
 */
function remarksOn(slice, { value, log }) {
  const [known, statuses] = [wordsOrValues(slice), [...new Set(slice.dots.flatMap((dot) => dot.status ?? []))]];
  const typical = known.toSorted((a, b) => Number(a.error) - Number(b.error))[0];
  const unseen = log.value ? known.filter((dot) => Number(dot.value) <= 0).length : 0;
  return [
    known.length
      ? 'Click a point to open it.'
      : statuses.length
        ? `No point here has a value of ${value}.`
        : 'No point here has a result yet.',
    statuses.length === 1 ? `Every point here is ${statuses[0]}.` : '',
    known.length > 1 && valueRange(known)?.isLevel
      ? `${value} is ${spell(typical.value, typical.error)} at all of them, within its errors.`
      : '',
    unseen ? `The log scale leaves out ${unseen === 1 ? 'one value that is' : `${unseen} values that are`} not positive.` : '',
    ...slice.remarks,
  ];
}

/**
 * @param {Source} source
 * @param {Sweep} sweep
 */
export function plotsView(source, sweep) {
  const name = sweep.status.name;
  const [controls, thresholds] = [plotControls(sweep), thresholdsCard(source, sweep)];
  const [result, statuses, hint, trouble] = [div('plot result'), div('plot statuses'), h('p', { className: 'faint hint' }), div('bad')];
  const panels = div('pair main', result, statuses);
  let usual = resultNames(sweep)[0];
  let [refreshes, hasChosen] = [0, sweep.status.state === 'running' || route().query.has('value')];
  const isLarge = sweep.status.done > largeSweep;
  statuses.hidden = true;

  /**
   * A finished sweep opens on the first of its main results that varies, or else on the first that has any value.
   * @param {number} bins
   */
  async function openingSlice(bins) {
    const tried = [];
    for (const value of [...sweep.main_results, 'status']) {
      const slice = await sliceOf(source, sweep, plotQuery(sweep, value), bins);
      const known = wordsOrValues(slice);
      const varies = isCategory(sweep, value) ? known.some((dot) => dot.value !== known[0].value) : valueRange(known)?.isLevel === false;
      tried.push({ value, slice, score: varies ? 2 : Math.sign(known.length) });
      if (varies) break;
    }
    const best = tried.reduce((first, other) => (other.score > first.score ? other : first));
    [usual, hasChosen] = [best.value, true];
    return best.slice;
  }

  /**
   * @param {Slice} own
   * @param {PlotQuery} query
   * @param {number} bins
   */
  async function comparedWith(own, query, bins) {
    const other = query.other ? await comparedSlice(source, own, query, bins).catch((/** @type {Error} */ error) => error) : null;
    trouble.textContent = other instanceof Error ? other.message : '';
    return other === null || other instanceof Error ? [] : [other];
  }

  return {
    nodes: [div('card', ...controls.nodes, trouble, panels, hint), thresholds.node],
    controls,
    query: () => plotQuery(sweep, usual),

    get isCoarse() {
      return isLarge && refreshes < 2;
    },

    async refresh() {
      const bins = refreshes++ === 0 && isLarge ? mapBins.coarse : mapBins.fine;
      const slice = await (hasChosen ? sliceOf(source, sweep, this.query(), bins) : openingSlice(bins));
      const query = this.query();
      const slices = [slice, ...(await comparedWith(slice, query, bins))];
      controls.show(query);
      controls.showHeld(query, slice.at);

      const hiddenBefore = `${result.hidden} ${statuses.hidden}`;
      result.hidden = slices.every((one) => wordsOrValues(one).length === 0);
      statuses.hidden = query.value === 'status' || new Set((slice.members ?? slice.dots).flatMap((dot) => dot.status ?? [])).size < 2;
      const shown = [result, statuses].filter((panel) => !panel.hidden);
      if (hiddenBefore !== `${result.hidden} ${statuses.hidden}`)
        shown.filter((panel) => 'data' in panel).forEach((panel) => Plotly.Plots.resize(panel));
      panels.classList.toggle('single', shown.length === 1);

      const extras = {
        shapes: await thresholds.show(query, slice),
        caption: [heldLabel(sweep, heldAxes(sweep, query), slice.at), sweep.solitons > 1 && `soliton ${query.soliton}`]
          .filter(Boolean)
          .join(', '),
        file: `${name} ${query.value} ${query.x}`,
        table: () => plotTable(slices, query),
      };
      if (!result.hidden) {
        await (isCategory(sweep, query.value)
          ? drawWords(result, slice, 'value', query, extras)
          : query.isMap
            ? drawMap(result, slice, query, extras)
            : drawCurves(result, slices, query, extras));
      }
      if (!statuses.hidden) await drawWords(statuses, slice, 'status', query, { ...extras, file: `${name} status ${query.x}` });
      for (const panel of shown) {
        onPick(panel, (picked) =>
          location.assign(
            Array.isArray(picked)
              ? pointLink(picked[0], picked[1], picked[0] === name ? query.soliton : 0)
              : pointLink(name, picked, query.soliton),
          ),
        );
      }

      const places = slices.slice(1).map((other) => labelText(heldLabel(other.sweep, other.held ?? [], other.at)));
      const remarks = [...remarksOn(slice, query), ...places.map((place) => place && `${query.other} is drawn at ${place}.`)];
      hint.textContent = remarks.filter(Boolean).join(' ');
    },
  };
}
