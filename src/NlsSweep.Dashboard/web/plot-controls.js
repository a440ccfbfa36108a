// The controls of the sweep's plots. Each only changes the address, and is set from it.
import { checkbox, chooser, div, h, labelled, slider } from './dom.js';
import { speller } from './numbers.js';
import { axisNamed, heldAxes, isCategory, ranksOf, resultNames } from './plot-query.js';
import { change, route } from './route.js';
import { symbolOf } from './symbols.js';

/** @param {string[]} names */
export const namedOptions = (names) => names.map((name) => /** @type {[string, string]} */ ([name, name]));

/**
 * Spells an axis's values, and any others that refinement or a sample has brought.
 * @param {Axis | undefined} axis
 * @param {number[]} more
 */
export const axisSpeller = (axis, more = []) => speller([...(axis?.values ?? []), ...more]);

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
 * A slider for each axis, which goes through its values in order.
 * @param {Sweep} sweep
 */
export function axisSliders({ axes }) {
  let places = axes.map(() => 0);
  const ranks = axes.map(ranksOf);
  const sliders = axes.map((axis, j) =>
    slider(axis.name, ranks[j].count, (rank) => change({ at: `${places.with(j, ranks[j].place(rank))}` })),
  );
  sliders.forEach(({ node }) => (node.hidden = true));
  return {
    nodes: sliders.map(({ node }) => node),

    /**
     * @param {boolean[]} areShown
     * @param {number[]} at The places.
     * @param {(number | null)[]} values The values there.
     */
    show(areShown, at, values) {
      places = at;
      sliders.forEach(({ node, input, output }, j) => {
        const value = values[j] ?? axes[j].values?.[at[j] / axes[j].parts];
        node.hidden = !areShown[j] || axes[j].count === 1;
        output.value = input.ariaValueText = value === undefined ? '' : axisSpeller(axes[j])(value);
        if (input !== document.activeElement) input.valueAsNumber = ranks[j].rank(at[j]);
      });
    },
  };
}

/** @param {Sweep} sweep */
export function plotControls(sweep) {
  const axisNames = sweep.axes.map((axis) => axis.name);
  const choosers = {
    value: chooser('Result', namedOptions(resultNames(sweep)), (value) => change({ value })),
    x: chooser('Across', namedOptions(axisNames), (x) => change({ x, logx: null })),
    y: chooser('Second axis', [...namedOptions(axisNames), ['', 'none']], (y) => change({ y, logy: null, curves: null })),
    soliton: chooser('Soliton', namedOptions([...Array(sweep.solitons).keys()].map(String)), (soliton) => change({ soliton })),
  };
  const style = chooser('Draw as', namedOptions(['curves', 'map']), (as) => change({ as, with: null }));
  const other = chooser('Compare with', [['', 'nothing']], (name) => change({ with: name || null }));
  const typed = h('input', { type: 'text', size: 24, ariaLabel: 'Curves at' });
  typed.onchange = () => change({ curves: typed.value });
  const curves = labelled('Curves at', typed);
  const [logX, logY, logValue] = ['logx', 'logy', 'log'].map((key) => checkbox((isOn) => change({ [key]: Number(isOn) })));
  const sliders = axisSliders(sweep);
  [choosers.soliton.node.hidden, choosers.x.node.hidden] = [sweep.solitons === 1, axisNames.length === 1];
  choosers.y.node.hidden = axisNames.length === 1;
  for (const node of [style.node, curves, other.node]) node.hidden = true;

  return {
    nodes: [
      div('row', choosers.value.node, choosers.x.node, choosers.y.node, style.node, curves, choosers.soliton.node, other.node),
      div('row', div('row tight logs', div('faint', 'Log scale'), logX.node, logY.node, logValue.node), ...sliders.nodes),
    ],

    /** @param {PlotQuery} query */
    show(query) {
      const [across, second] = [query.x, query.y].map((name) => axisNamed(sweep, name));
      for (const key of /** @type {const} */ (['value', 'x', 'y', 'soliton'])) choosers[key].select.value = `${query[key]}`;
      for (const option of choosers.y.select.options)
        option.disabled = option.value === query.x || axisNamed(sweep, option.value)?.count === 1;
      [style.node.hidden, style.select.value] = [!second || !query.hasCurves, query.isMap ? 'map' : 'curves'];
      [other.node.hidden, other.select.value] = [!query.hasCurves || other.select.length === 1, query.other];
      curves.hidden = query.isMap || !second?.values || (second.values.length <= query.curves.length && !route().query.get('curves'));
      if (second && typed !== document.activeElement) {
        typed.value = query.curves.map((place) => axisSpeller(second)(second.values?.[place / second.parts] ?? NaN)).join(', ');
      }
      logX.show(query.x, query.log.x, Number(across?.least) > 0);
      logY.show(query.y, query.log.y, query.isMap && Number(second?.least) > 0);
      logValue.show(query.value, query.log.value, !isCategory(sweep, query.value));
    },

    /**
     * @param {PlotQuery} query
     * @param {(number | null)[]} values The value at which each axis is held.
     */
    showHeld: (query, values) => sliders.show(heldAxes(sweep, query), query.at, values),

    /** @param {string[]} empty The columns that have nothing to draw. */
    hideResults(empty) {
      for (const option of choosers.value.select.options) option.hidden = empty.includes(option.value);
    },

    /** @param {string[]} names The sweeps that this one can be compared with. */
    offer(names) {
      const known = [...other.select.options].map((option) => option.value);
      other.select.append(...names.filter((name) => !known.includes(name)).map((value) => h('option', { value }, value)));
    },
  };
}
