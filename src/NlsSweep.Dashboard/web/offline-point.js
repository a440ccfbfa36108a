// One point from inside a report, as the server would give it.

/**
 * @param {ReportData} report
 * @param {string} point
 * @param {number} soliton
 * @returns {PointData}
 */
export function offlinePoint({ sweep, rows, soliton_columns: solitonColumns, solitons, records }, point, soliton) {
  const names = sweep.columns.map((column) => column.name);
  const cells = rows.find((row) => `${row?.[0]}` === point && (row?.[names.indexOf('soliton')] ?? 0) === soliton);
  const row = cells ? Object.fromEntries(names.map((name, j) => [name, cells[j]])) : null;
  const outgoing = (row && solitons[point]) ?? [];
  const record = (row && records.points[point]?.[soliton]) ?? null;
  const why = records.left_out.includes(Number(point))
    ? `This point's record was left out, since a report holds at most ${records.most_bytes / 1e6} MB of records.`
    : 'This point has no record, so the report cannot draw it.';
  return {
    title: `point ${point}`,
    row,
    story: record?.story ?? null,
    event_story: record?.event_story ?? null,
    record_suffices: true,
    can_replay: false,
    replays_unasked: false,
    solitons: outgoing.map((cells) => Object.fromEntries(solitonColumns.map((name, j) => [name, cells[j]]))),
    axes: sweep.axes.map((axis) => axis.name),
    errors: Object.fromEntries(sweep.columns.map((column) => [column.name, column.error])),
    absence: `${row ? why : 'This point is not in the report.'} 'nlssweep dashboard' draws any point that has a wave.`,
  };
}
