// Labels for plots. A label is Plotly's markup, so any text of the user's goes through asLabel or symbolOf first.

const greekNames = 'alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi sigma tau chi psi omega'.split(' ');
const greekLetters = new Map(
  greekNames.flatMap((name, j) => {
    const letter = 'αβγδεζηθκλμνξστχψω'[j];
    return [
      [name, letter],
      [name[0].toUpperCase() + name.slice(1), letter.toUpperCase()],
    ];
  }),
);

/** The result columns that are not named after their symbols. */
const resultSymbols = new Map([
  ['mass', '<i>M</i>'],
  ['mass_initial', '<i>M</i><sub>0</sub>'],
  ['mass_in_solitons', '<i>M</i><sub>solitons</sub>'],
  ...['soliton', 'radiated', 'transmitted', 'reflected', 'trapped', 'lost'].map(
    (part) => /** @type {[string, string]} */ ([`mass_${part}`, `<i>M</i><sub>${part}</sub>`]),
  ),
  ['solitons_out', 'outgoing solitons'],
  ['cpu_seconds', 'processor time (s)'],
  ['end_err', 'error of the end values'],
]);

/** @param {string} text */
export const asLabel = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** @param {string} label */
export const labelText = (label) =>
  label
    .replaceAll('<br>', ' ')
    .replace(/<[^>]*>/g, '')
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>')
    .replaceAll('&amp;', '&');

/**
 * The label of an axis or a derived column: ω₀ for omega0, and T with a subscript for T_max. A word stays as it is.
 * @param {string} name
 */
export function symbolOf(name) {
  const [, head, index = ''] = /^(\p{L}+)(?:_?(\d+)|_\w+)?$/u.exec(name) ?? [];
  const letter = greekLetters.get(head) ?? (head?.length === 1 ? head : null);
  const tail = name.slice(head?.length + 1);
  const subscript = index || (greekLetters.get(tail) ?? tail);
  return letter ? `<i>${letter}</i>${subscript ? `<sub>${subscript.replace(/^inf$/, '∞')}</sub>` : ''}` : asLabel(name);
}

/**
 * The label of one of the product's own columns, such as ω∞ for omega_inf.
 * @param {string} name
 * @returns {string}
 */
export function resultSymbolOf(name) {
  const [, head, when, component] = /^([a-z]+)_(inf|end|exact)(?:_(\d))?$/.exec(name) ?? [];
  if (resultSymbols.has(name)) return `${resultSymbols.get(name)}`;
  if (name.includes('_err')) return `error of ${resultSymbolOf(name.replace('_err', ''))}`;
  if (!head) return asLabel(name.replaceAll('_', ' '));
  const symbol = symbolOf({ d: 'D', position: 'x' }[head] ?? head);
  return `${symbol}<sub>${when.replace('inf', '∞')}${component ? `,${component}` : ''}</sub>`;
}

/**
 * @param {Sweep} sweep
 * @param {string} name An axis or a column.
 * @returns {string}
 */
export function columnSymbol(sweep, name) {
  const owner = sweep.derived.find((derived) => `${derived}_err` === name);
  const isUsers = sweep.derived.includes(name) || sweep.axes.some((axis) => axis.name === name);
  return isUsers ? symbolOf(name) : owner ? `error of ${symbolOf(owner)}` : resultSymbolOf(name);
}
