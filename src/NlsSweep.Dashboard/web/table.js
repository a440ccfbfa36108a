// The result table, and its reasons in groups.
import { badge, div, fill, h, simpleTable } from './dom.js';
import { spell, spellError, whole } from './numbers.js';
import { axisSpeller } from './plot-controls.js';
import { axisNamed } from './plot-query.js';
import { change, pointLink, route } from './route.js';

const pageLength = 15;

/** @param {Sweep['columns'][number]} column */
const isSortable = (column) => column.is_number || column.name === 'status' || column.words !== null;

/** These columns are errors themselves, or as rough as those. */
const roughColumns = /(?:^(?:mass_drift|energy_drift|spectral_tail|orthogonality_residual|cpu_seconds)|_err(?:_\d|_result)?)$/;

/**
 * The columns in the order of the page: which point it is, how it ended, what the sweep is about, the other numbers, and the texts.
 * An error follows its value.
 * @param {Sweep} sweep
 */
function pageColumns({ columns, main_results: main }) {
  const status = columns.findIndex((column) => column.name === 'status');
  const named = (/** @type {string | null | undefined} */ name) => columns.filter((column) => column.name === name);
  const ordered = [
    ...columns.slice(0, status + 1),
    ...columns.filter((column) => column.words),
    ...[...main.flatMap(named), ...columns.filter(isSortable)].flatMap((column) => [column, ...named(column.error)]),
    ...columns,
  ];
  return [...new Set(ordered)].map((column) => ({ ...column, index: columns.indexOf(column) }));
}

/**
 * Gives the text of a number in a column: to the digits that its error justifies or, on an axis, that tell its values apart.
 * @param {Sweep} sweep
 * @param {ReturnType<typeof pageColumns>[number]} column
 * @param {Cell[][]} rows
 * @returns {(row: Cell[]) => string}
 */
function cellSpeller(sweep, { name, index, error }, rows) {
  const [axis, errorIndex] = [axisNamed(sweep, name), sweep.columns.findIndex((column) => column.name === error)];
  const spellAxis =
    axis &&
    axisSpeller(
      axis,
      rows.map((row) => Number(row[index])),
    );
  const isRough = roughColumns.test(name) && !sweep.derived.includes(name);
  return (row) => {
    const cell = row[index];
    if (typeof cell !== 'number') return cell ?? '';
    return spellAxis ? spellAxis(cell) : isRough ? `${cell < 0 ? '-' : ''}${spellError(Math.abs(cell))}` : spell(cell, row[errorIndex]);
  };
}

/**
 * @param {Source} source
 * @param {Sweep} sweep
 * @returns {View & {isComplete: boolean, emptyColumns: string[]}}
 */
export function tableView(source, sweep) {
  const name = sweep.status.name;
  const columns = pageColumns(sweep);
  const soliton = sweep.columns.findIndex((column) => column.name === 'soliton');
  const wanted = () => {
    const { query } = route();
    const offset = Math.max(0, Number(query.get('offset')) | 0);
    return { sort: query.get('sort') ?? '', filter: query.get('filter') ?? '', offset, limit: pageLength };
  };

  const filter = h('input', { type: 'search', ariaLabel: 'Filter', placeholder: 'Filter, as in: steady, fate = trapped, omega_inf > 1.2' });
  filter.onchange = () => change({ filter: filter.value, offset: 0 });
  const turn = (/** @type {string} */ text, /** @type {number} */ rows) =>
    h('button', { onclick: () => change({ offset: Math.max(0, wanted().offset + rows) }) }, text);
  const [previous, next, place] = [turn('Previous', -pageLength), turn('Next', pageLength), div('faint place')];
  const table = simpleTable(
    columns.map((column) =>
      isSortable(column)
        ? h(
            'button',
            { onclick: () => change({ sort: wanted().sort === column.name ? `-${column.name}` : column.name, offset: 0 }) },
            column.name,
          )
        : column.name,
    ),
    [],
  );
  const [headRow, heads] = [table.rows[0], [...table.rows[0].cells]];
  headRow.replaceChildren();
  const groups = div('scroll reasons');
  const reasons = h('div', { className: 'card', hidden: true }, h('h2', {}, 'Points that are not steady, by reason'), groups);

  /** @type {string[]} */
  let empty = [];

  /** @param {Cell[][]} rows */
  function lines(rows) {
    const shown = columns.filter((column) => !empty.includes(column.name));
    const spellers = shown.map((column) => cellSpeller(sweep, column, rows));
    const cells = (/** @type {Cell[]} */ row) =>
      shown.map(({ name: column, index, words }, j) =>
        column === 'point'
          ? h('a', { href: pointLink(name, row[index], row[soliton] ?? 0) }, spell(row[index]))
          : column === 'status' || (words && row[index])
            ? badge(`${row[index]}`)
            : spellers[j](row),
      );
    return rows.map((row) => h('tr', {}, ...cells(row).map((cell) => h('td', {}, cell))));
  }

  /** @param {TableQuery} query */
  async function showPage(query) {
    const page = await source.rows(name, query);
    empty = page.empty_columns;
    fill(table.tBodies[0], ...lines(page.rows));
    const shown = heads.filter((_, j) => !empty.includes(columns[j].name));
    if (shown.some((head, j) => head !== headRow.cells[j]) || shown.length !== headRow.cells.length) headRow.replaceChildren(...shown);
    const range = page.rows.length ? `${whole(query.offset + 1)}–${whole(query.offset + page.rows.length)} of ` : '';
    fill(place, `${range}${whole(page.total)} ${page.total === 1 ? 'row' : 'rows'}${page.is_complete ? '' : ' read so far'}`);
    [previous.disabled, next.disabled] = [query.offset === 0, query.offset + pageLength >= page.total];
    return page.is_complete;
  }

  return {
    isComplete: false,
    get emptyColumns() {
      return empty;
    },
    nodes: [
      reasons,
      div(
        'card results',
        div('row', h('h2', {}, 'Results'), filter),
        div('scroll', table),
        div('row spread', place, div('row tight', previous, next)),
      ),
    ],
    async refresh() {
      const query = wanted();
      if (filter !== document.activeElement) filter.value = query.filter;
      heads.forEach((head, j) => {
        const direction = ['', columns[j].name, `-${columns[j].name}`].indexOf(query.sort);
        head.ariaSort = [null, 'ascending', 'descending'][direction] ?? null;
        head.querySelector('button')?.replaceChildren(columns[j].name + (['', ' ▲', ' ▼'][direction] ?? ''));
      });
      this.isComplete = await showPage(query).catch((/** @type {Error} */ error) => {
        fill(place, h('span', { className: 'bad' }, error.message));
        return true;
      });

      const found = await source.reasons(name);
      reasons.hidden = found.length === 0;
      fill(
        groups,
        simpleTable(
          ['Status', 'Rows', 'First', 'Its reason'],
          found
            .slice(0, 50)
            .map(({ status, count, point, reason }) => [
              badge(status),
              whole(count),
              h('a', { href: pointLink(name, point) }, `point ${point}`),
              h('td', { className: 'prose' }, reason),
            ]),
        ),
      );
    },
  };
}
