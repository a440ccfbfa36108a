// The sweep's main plot, and beside it the statuses if they differ.
import { drawWords } from './categories.js';
import { onPick } from './charts.js';
import { drawCurves } from './curves.js';
import { div, h } from './dom.js';
import { drawMap } from './maps.js';
import { spell } from './numbers.js';
import { heldLabel, plotControls } from './plot-controls.js';
import { heldAxes, isCategory, plotQuery, resultNames } from './plot-query.js';
import { plotTable } from './plot-table.js';
import { pointLink, route } from './route.js';
import { valueRange } from './scales.js';
import { comparedSlice, sliceOf } from './slices.js';
import { thresholdsCard } from './thresholds.js';

/** The cells along a side of a map. The first map of a large sweep is coarse, so that few results must be read before it appears. */
const mapBins = { coarse: 25, fine: 100 };
const largeSweep = mapBins.fine ** 2;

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
      const query = plotQuery(sweep, value);
      const slice = await sliceOf(source, sweep, query, bins);
      const known = wordsOrValues(slice);
      const varies = isCategory(sweep, value) ? known.some((dot) => dot.value !== known[0].value) : valueRange(known)?.isLevel === false;
      tried.push({ query, slice, score: varies ? 2 : Number(known.length > 0 && value !== 'status') });
      if (varies) break;
    }
    const best = tried.reduce((first, other) => (other.score > first.score ? other : first));
    [usual, hasChosen] = [best.query.value, true];
    return best;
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
      const asked = this.query();
      const { query, slice } = hasChosen ? { query: asked, slice: await sliceOf(source, sweep, asked, bins) } : await openingSlice(bins);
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
        thresholds: await thresholds.show(query, slice),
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

      hint.textContent = remarksOn(slice, query).filter(Boolean).join(' ');
    },
  };
}
