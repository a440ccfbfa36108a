// The CSV file of the sweep's main plot.
import { isCategory } from './plot-query.js';

/**
 * The numbers behind a plot, under the names that results.csv gives them. A mean of several points says that it is one.
 * @param {Slice[]} slices
 * @param {PlotQuery} query
 * @returns {(Cell | undefined)[][]}
 */
export function plotTable(slices, { x, y, value }) {
  const [{ sweep }] = slices;
  const rows = slices.flatMap(({ sweep: { status }, dots, members }) =>
    (isCategory(sweep, value) ? (members ?? dots) : dots).flatMap((dot) => (dot.status ? [{ ...dot, sweep: status.name }] : [])),
  );
  const hasBands = !isCategory(sweep, value) && slices.some((slice) => slice.members);
  const isMean = hasBands || (!isCategory(sweep, value) && slices.some((slice) => slice.isBinned));

  /** @type {[string | null | undefined | false, keyof (typeof rows)[number]][]} */
  const all = [
    [slices.length > 1 && (x === 'sweep' || y === 'sweep' ? 'sweep_name' : 'sweep'), 'sweep'],
    [x, 'x'],
    [y, 'y'],
    [isMean ? `${value}_mean` : value, 'value'],
    [sweep.columns.find((column) => column.name === value)?.error, 'error'],
    [hasBands && `${value}_low`, 'low'],
    [hasBands && `${value}_high`, 'high'],
    [value !== 'status' && 'status', 'status'],
    ['point', 'point'],
  ];
  const columns = all.filter(([name]) => name);
  return [columns.map(([name]) => `${name}`), ...rows.map((row) => columns.map(([, key]) => row[key]))];
}
