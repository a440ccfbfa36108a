// One point from inside a report, as the server would give it.

/**
 * @param {ReportData} report
 * @param {string} point
 * @param {number} soliton
 * @returns {PointData}
 */
export function offlinePoint({ sweep, rows, soliton_columns: solitonColumns, solitons }, point, soliton) {
  const names = sweep.columns.map((column) => column.name);
  const row = rows.find((row) => `${row?.[0]}` === point && (row?.[names.indexOf('soliton')] ?? 0) === soliton);
  const outgoing = (row && solitons[point]) ?? [];
  return {
    title: `point ${point}`,
    row: row ? Object.fromEntries(names.map((name, j) => [name, row[j]])) : null,
    story: null,
    can_replay: false,
    solitons: outgoing.map((cells) => Object.fromEntries(solitonColumns.map((name, j) => [name, cells[j]]))),
  };
}
