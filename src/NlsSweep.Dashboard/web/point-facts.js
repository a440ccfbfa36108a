// The numbers in a point's row, each with its error.
import { div, h } from './dom.js';
import { spell, spellError } from './numbers.js';

/** These tell how the numbers were made, and two digits of them say it all. */
const diagnosticColumns = ['mass_drift', 'energy_drift', 'spectral_tail', 'orthogonality_residual', 'cpu_seconds'];
const gridColumns = ['half_width', 'points', 'dt', 'steps', 'numerics'];

/**
 * Twelve digits tell the points of any refinement apart, and drop the rounding of a range's steps.
 * @param {Cell} value
 */
export const spellAxisValue = (value) => (typeof value === 'number' ? `${Number(value.toPrecision(12))}` : (value ?? ''));

/**
 * A number with the digits that its error justifies, and that error.
 * @param {Cell} value
 * @param {Cell | undefined} error
 */
export const withError = (value, error) =>
  typeof error === 'number' && error > 0
    ? h('span', {}, spell(value, error), ' ', h('span', { className: 'faint error' }, `± ${spellError(error)}`))
    : spell(value);

/**
 * The results, and apart from them how they were computed. A column without a value is left out.
 * @param {PointData} data
 * @returns {Node[]}
 */
export function factLists({ row, axes, errors }) {
  const shownElsewhere = new Set(['point', 'soliton', ...axes, ...Object.values(errors)]);
  const numbers = Object.entries(row ?? {}).filter(([name, value]) => typeof value === 'number' && !shownElsewhere.has(name));
  const isOfMethod = (/** @type {[string, Cell]} */ [name]) => diagnosticColumns.includes(name) || gridColumns.includes(name);

  /** @param {[string, Cell]} cell */
  function fact([name, value]) {
    const text = diagnosticColumns.includes(name)
      ? `${Number(value) < 0 ? '-' : ''}${spellError(Math.abs(Number(value)))}`
      : withError(value, row?.[errors[name] ?? '']);
    return div('', h('dt', {}, name), h('dd', {}, text));
  }

  const lists = { Results: numbers.filter((cell) => !isOfMethod(cell)), 'How they were computed': numbers.filter(isOfMethod) };
  return Object.entries(lists).flatMap(([title, cells]) => (cells.length ? [h('h2', {}, title), h('dl', {}, ...cells.map(fact))] : []));
}
