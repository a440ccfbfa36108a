// The result table, and its reasons in groups.
import { badge, div, fill, h, simpleTable } from './dom.js';
import { spell, whole } from './numbers.js';
import { change, pointLink, route } from './route.js';

const pageLength = 15;

/** @param {Sweep['columns'][number]} column */
const isSortable = (column) => column.is_number || column.name === 'status' || column.words !== null;

/**
 * @param {Source} source
 * @param {Sweep} sweep
 * @returns {View & {isComplete: boolean}}
 */
export function tableView(source, sweep) {
  const name = sweep.status.name;

  // The fate stands beside the status. Long texts go last, where they push no number out of sight.
  const status = sweep.columns.findIndex((column) => column.name === 'status');
  const columns = sweep.columns
    .map((column, index) => ({ ...column, index, place: column.words ? status : index }))
    .sort((a, b) => Number(isSortable(b)) - Number(isSortable(a)) || a.place - b.place);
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
  const groups = div('scroll');
  const reasons = h('div', { className: 'card', hidden: true }, h('h2', {}, 'Points that are not steady, by reason'), groups);

  /** @param {Cell[]} row */
  const line = (row) =>
    h(
      'tr',
      {},
      ...columns.map(({ name: column, index, words }) =>
        h(
          'td',
          {},
          column === 'point'
            ? h('a', { href: pointLink(name, row[index], row[soliton] ?? 0) }, spell(row[index]))
            : column === 'status' || (words && row[index])
              ? badge(`${row[index]}`)
              : spell(row[index]),
        ),
      ),
    );

  /** @param {TableQuery} query */
  async function showPage(query) {
    const page = await source.rows(name, query);
    fill(table.tBodies[0], ...page.rows.map(line));
    const range = page.rows.length ? `${whole(query.offset + 1)}–${whole(query.offset + page.rows.length)} of ` : '';
    fill(place, `${range}${whole(page.total)} rows${page.is_complete ? '' : ' read so far'}`);
    [previous.disabled, next.disabled] = [query.offset === 0, query.offset + pageLength >= page.total];
    return page.is_complete;
  }

  return {
    isComplete: false,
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
      table.querySelectorAll('th').forEach((head, j) => {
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
