// Builds elements. Text only ever becomes a text node, so nothing that a user typed can become markup.

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]>} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function h(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * @param {string} className
 * @param {...(Node | string)} children
 */
export const div = (className, ...children) => h('div', { className }, ...children);

/**
 * Replaces an element's children unless they already look the same, which spares the focus and any selection.
 * @param {Element} element
 * @param {...(Node | string)} children
 */
export function fill(element, ...children) {
  const copy = /** @type {Element} */ (element.cloneNode());
  copy.append(...children);
  if (!copy.isEqualNode(element)) element.replaceChildren(...copy.childNodes);
}

/**
 * @param {string} label
 * @param {...Node} controls
 * @returns {HTMLElement}
 */
export const labelled = (label, ...controls) => h('label', {}, div('faint', label), ...controls);

/**
 * @param {string} label
 * @param {[string, string][]} options Each value and its text.
 * @param {(value: string) => void} choose
 */
export function chooser(label, options, choose) {
  const select = h('select', { ariaLabel: label }, ...options.map(([value, text]) => h('option', { value }, text)));
  select.onchange = () => choose(select.value);
  return { select, node: labelled(label, select) };
}

/**
 * @param {string} label
 * @param {number} count
 * @param {(place: number) => void} move
 */
export function slider(label, count, move) {
  const input = h('input', { type: 'range', min: '0', max: `${count - 1}`, value: '0', ariaLabel: label });
  const output = h('output');
  input.oninput = () => move(input.valueAsNumber);
  return { input, output, node: labelled(label, input, output) };
}

/** @param {(isOn: boolean) => void} toggle */
export function checkbox(toggle) {
  const [input, text] = [h('input', { type: 'checkbox' }), h('span')];
  const node = h('label', { hidden: true }, input, text);
  input.onchange = () => toggle(input.checked);
  return {
    node,

    /**
     * @param {string} label
     * @param {boolean} isOn
     * @param {boolean} applies
     */
    show(label, isOn, applies) {
      [text.textContent, input.checked, node.hidden] = [label, isOn, !applies];
    },
  };
}

/**
 * @param {(Node | string)[]} head
 * @param {(Node | string)[][]} rows
 */
export const simpleTable = (head, rows) =>
  h(
    'table',
    {},
    h('thead', {}, h('tr', {}, ...head.map((cell) => h('th', { scope: 'col' }, cell)))),
    h(
      'tbody',
      {},
      ...rows.map((row) => h('tr', {}, ...row.map((cell) => (cell instanceof HTMLTableCellElement ? cell : h('td', {}, cell))))),
    ),
  );

/** Okabe and Ito's colours, which stay apart in every kind of colour blindness. */
export const statusColours = new Map([
  ['steady', '#009e73'],
  ['finished', '#56b4e9'],
  ['unsettled', '#e69f00'],
  ['dispersed', '#0072b2'],
  ['collapsed', '#cc79a7'],
  ['unresolved', '#f0e442'],
  ['failed', '#d55e00'],
]);

/**
 * Whether a row's numbers are within their errors and those within the tolerance.
 * @param {string | null} status
 */
export const isTrusted = (status) => status === 'steady' || status === 'finished';

/** Tol's bright colours, which do so too. */
export const fateColours = new Map([
  ['free', '#66ccee'],
  ['transmitted', '#4477aa'],
  ['reflected', '#ee6677'],
  ['trapped', '#ccbb44'],
  ['bound', '#228833'],
  ['split', '#aa3377'],
]);

/**
 * @param {string} word A status or a fate.
 * @param {string} text
 */
export function badge(word, text = word) {
  const dot = h('span', { className: fateColours.has(word) ? 'dot square' : 'dot' });
  dot.style.background = statusColours.get(word) ?? fateColours.get(word) ?? '';
  return h('span', {}, dot, text);
}
