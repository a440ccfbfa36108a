// The numbers in a point's row, each with its error.
import { div, h } from './dom.js';
import { spell, spellError } from './numbers.js';

/** These tell how the numbers were made, and two digits of them say it all. */
const diagnosticColumns = ['mass_drift', 'energy_drift', 'spectral_tail', 'orthogonality_residual', 'cpu_seconds'];
const gridColumns = ['half_width', 'points', 'dt', 'steps', 'numerics'];

/**
 * Ten digits tell the points of a refinement apart, and drop the rounding of a range's steps.
 * @param {PointData} data
 */
export function pointTitle({ title, row, axes }) {
  if (!row) return title;
  const place = axes.map((axis) => `${axis} = ${Number(Number(row[axis]).toPrecision(10))}`).join(', ');
  return `point ${row.point}${place && ` (${place})`}${typeof row.soliton === 'number' ? `, soliton ${row.soliton}` : ''}`;
}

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
 * A column with no error of its own has at most six digits, and none that this error makes doubtful.
 * @param {string} name
 */
function kindredError(name) {
  if (name.startsWith('mass_in_solitons')) return 'mass_radiated_err';
  return /^(omega|v|d|gamma|xi|position)_end/.test(name) ? 'omega_inf_err' : '';
}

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
    const error = row?.[errors[name] ?? ''];
    const text = diagnosticColumns.includes(name)
      ? `${Number(value) < 0 ? '-' : ''}${spellError(Math.abs(Number(value)))}`
      : error
        ? withError(value, error)
        : spell(Number(spell(value, row?.[kindredError(name)])));
    return div('', h('dt', {}, name), h('dd', {}, text));
  }

  const lists = { Results: numbers.filter((cell) => !isOfMethod(cell)), 'How they were computed': numbers.filter(isOfMethod) };
  return Object.entries(lists).flatMap(([title, cells]) => (cells.length ? [h('h2', {}, title), h('dl', {}, ...cells.map(fact))] : []));
}
