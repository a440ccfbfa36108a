// Answers the page's questions from the rows inside a report, as the server would.
import { statusColours } from './dom.js';
import { whole } from './numbers.js';
import { offlinePoint } from './offline-point.js';
import { heldAxes } from './plot-query.js';

/** @type {Record<string, (a: number, b: number) => boolean>} */
const relations = { '<': (a, b) => a < b, '<=': (a, b) => a <= b, '>': (a, b) => a > b, '>=': (a, b) => a >= b };

/**
 * @param {ReportData} report
 * @returns {Source}
 */
export function offlineSource(report) {
  const { sweep, values, rows, is_thinned: isThinned, thresholds } = report;
  const names = sweep.columns.map((column) => column.name);
  const present = rows.filter((row) => row !== null);
  const cell = (/** @type {Cell[] | null} */ row, /** @type {string} */ name) => row?.[names.indexOf(name)] ?? null;
  const column = (/** @type {string} */ name) => sweep.columns[names.indexOf(name)];
  const errorOf = (/** @type {string} */ value) => column(value)?.error ?? '';
  const fate = sweep.columns.find((one) => one.words)?.name ?? '';
  const number = (/** @type {Cell[] | undefined} */ row, /** @type {string} */ name) => /** @type {number} */ (cell(row ?? null, name));
  const emptyColumns = names.filter((_, j) => present.every((row) => row[j] === null || row[j] === ''));

  // A grid may have been thinned, and its places are then those that were kept.
  const axes = sweep.axes.map((axis, j) => (values[j] ? { ...axis, count: values[j].length, values: values[j] } : axis));

  /**
   * One soliton's rows at these places along the axes that are held.
   * @param {boolean[]} held
   * @param {number[]} at
   * @param {number} soliton
   */
  const rowsAt = (held, at, soliton) =>
    present.filter(
      (row) =>
        (cell(row, 'soliton') ?? 0) === soliton &&
        sweep.axes.every(
          ({ name, stride, count }, j) =>
            !held[j] || (values[j] ? number(row, name) === values[j][at[j]] : Math.floor(number(row, 'point') / stride) % count === at[j]),
        ),
    );

  /** @param {string} text */
  function condition(text) {
    const [, name, relation, bound] = /^(\w+)\s*(<=|>=|<|>|==?)\s*([-+]?\d*\.?\d+(?:[eE][-+]?\d+)?)$/.exec(text) ?? [];
    const [, category = name, word] = /^(\w+)\s*==?\s*(\w+)$/.exec(text) ?? [];
    const words = column(category)?.words;
    if (words && !words.includes(word)) throw new Error(`'${category}' is one of ${words.join(', ')}.`);
    if (words) return (/** @type {Cell[]} */ row) => cell(row, category) === word;
    if (name && !names.includes(name)) throw new Error(`No column of numbers is named '${name}'.`);
    const holds = relations[relation] ?? ((a, b) => a === b);
    return (/** @type {Cell[]} */ row) =>
      name
        ? cell(row, name) !== null && holds(Number(cell(row, name)), Number(bound))
        : [cell(row, 'status'), cell(row, fate)].includes(text) ||
          `${cell(row, 'reason') ?? ''}`.toLowerCase().includes(text.toLowerCase());
  }

  /** @param {string} sort */
  function order(sort) {
    const [name, sign] = [sort.replace(/^-/, ''), sort.startsWith('-') ? -1 : 1];
    const words = name === 'status' ? [...statusColours.keys()] : column(name)?.words;
    const key = (/** @type {Cell[]} */ row) =>
      cell(row, name) === null ? Number.MAX_VALUE : sign * (words?.indexOf(`${cell(row, name)}`) ?? Number(cell(row, name)));
    return (/** @type {Cell[]} */ a, /** @type {Cell[]} */ b) => key(a) - key(b);
  }

  return {
    caveat: isThinned
      ? `This report holds an evenly spread ${whole(present.length / sweep.solitons)} of the points. 'nlssweep dashboard' shows them all.`
      : '',

    sweeps: async () => [],
    sweep: async () => ({ ...sweep, axes }),

    async map(_, { value, x, y, at, soliton }) {
      const [across, down] = [x, y].map((name) => sweep.axes.findIndex((axis) => axis.name === name));
      const index = (/** @type {number} */ i, /** @type {number} */ j) =>
        values.reduce((sum, along, axis) => sum * along.length + (axis === across ? i : axis === down ? j : at[axis]), 0);
      const grid = (/** @type {string} */ name) =>
        /** @type {any[][]} */ (
          (values[down] ?? [0]).map((_, j) => values[across].map((_, i) => cell(rows[index(i, j) * sweep.solitons + soliton], name)))
        );
      return {
        x: values[across],
        y: values[down] ?? [],
        at: values.map((along, axis) => along[at[axis]]),
        value: grid(value),
        error: grid(errorOf(value)),
        status: grid('status'),
        point: grid('point'),
        is_binned: false,
        is_complete: true,
      };
    },

    async scatter(_, query) {
      const slice = rowsAt(heldAxes(sweep, query), query.at, query.soliton);
      return {
        points: slice.map((row) => ({
          x: number(row, query.x),
          y: number(row, query.y),
          value: cell(row, query.value),
          error: number(row, errorOf(query.value)),
          status: `${cell(row, 'status')}`,
          point: number(row, 'point'),
        })),
        at: sweep.axes.map((axis) => number(slice[0], axis.name)),
        is_thinned: isThinned,
        is_complete: true,
      };
    },

    async outgoing(_, { x, at }) {
      const slice = rowsAt(heldAxes(sweep, { x, y: '' }, false), at, 0);
      return {
        columns: report.soliton_columns,
        solitons: slice.flatMap((row) => {
          const point = number(row, 'point');
          return (report.solitons[point] ?? []).map((cells) => ({ point, x: number(row, x), cells }));
        }),
        at: sweep.axes.map((axis) => number(slice[0], axis.name)),
        is_thinned: isThinned,
      };
    },

    thresholds: async () => thresholds,

    async rows(_, { sort, filter, offset, limit }) {
      const conditions = filter
        .split(',')
        .map((text) => text.trim())
        .filter(Boolean)
        .map(condition);
      const passed = present.filter((row) => conditions.every((passes) => passes(row)));
      const page = (sort ? passed.sort(order(sort)) : passed).slice(offset, offset + limit);
      return { total: passed.length, is_complete: true, rows: page, empty_columns: emptyColumns };
    },

    async reasons() {
      /** @type {Map<string, ReasonGroup>} */
      const groups = new Map();
      for (const row of present.filter((row) => cell(row, 'reason'))) {
        const [status, reason] = [`${cell(row, 'status')}`, `${cell(row, 'reason')}`];
        const key = status + reason.replace(/-?[\d.,]*\d(e[-+]?\d+)?/gi, '');
        const group = groups.get(key) ?? { status, count: 0, point: Number(cell(row, 'point')), reason };
        groups.set(key, { ...group, count: group.count + 1 });
      }
      return [...groups.values()].sort((a, b) => b.count - a.count);
    },

    point: async (_, point, soliton) => offlinePoint(report, point, soliton),
  };
}
