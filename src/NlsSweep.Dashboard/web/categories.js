// Plots of a column whose cells are words, such as the status and the fate. Each word has its colour, and a legend names those that occur.
import { draw } from './charts.js';
import { dotDescriber } from './curves.js';
import { fateColours, statusColours } from './dom.js';
import { commonestMembers, wordShares } from './ensembles.js';
import { cellsTrace, dotSize, mapAxes } from './maps.js';
import { rowThresholds } from './thresholds.js';

/**
 * @param {Map<string, string>} colours
 * @param {Cell[]} cells
 */
function occurring(colours, cells) {
  const words = new Set(cells);
  return [...colours].filter(([word]) => words.has(word));
}

/**
 * @param {HTMLElement} panel
 * @param {Slice} slice
 * @param {'status' | 'value'} key Where a dot has its word.
 * @param {PlotQuery} query
 * @param {PlotExtras} extras
 */
export function drawWords(panel, slice, key, query, { thresholds, ...extras }) {
  const [colours, name] = key === 'status' || query.value === 'status' ? [statusColours, 'status'] : [fateColours, 'fate'];
  const dots = name === 'fate' && slice.members ? commonestMembers(slice.members) : slice.dots;
  const options = { ...mapAxes(query), showlegend: true, shapes: rowThresholds(thresholds), ...extras };
  const words = occurring(
    colours,
    (key === 'value' ? (slice.members ?? dots) : dots).map((dot) => dot[key]),
  );
  if (slice.map) {
    const codes = slice.map[key].map((row) => row.map((cell) => (cell ? words.findIndex(([word]) => word === cell) : null)));
    const colorscale = words.flatMap(([, colour], j) => [j, j + 1].map((edge) => [edge / words.length, colour]));
    const cells = {
      ...cellsTrace(slice, slice.map, codes, query),
      name,
      colorscale,
      zmin: -0.5,
      zmax: words.length - 0.5,
      showscale: false,
    };
    const legend = words.map(([word, color]) => ({
      mode: 'markers',
      x: [null],
      y: [null],
      name: word,
      marker: { color, symbol: 'square', size: 13 },
    }));
    return draw(panel, [cells, ...legend], options);
  }

  const describe = dotDescriber(slice, query);
  const place = (/** @type {Dot[]} */ some) => ({ x: some.map((dot) => dot.x), customdata: some.map((dot) => dot.point) });
  if (key === 'value' && slice.members && !query.y) {
    const curves = words.map(([word, color]) => {
      const shares = wordShares(slice.members ?? [], word);
      return { ...place(shares), y: shares.map((dot) => dot.value), mode: 'lines+markers', name: word, line: { color } };
    });
    return draw(panel, curves, { ...options, y: 'share of the members', yaxis: { range: [-0.05, 1.05] }, table: undefined });
  }

  const traces = words.map(([word, color]) => {
    const some = dots.filter((dot) => dot[key] === word);
    const marker = { size: dotSize(dots), color };
    return {
      ...place(some),
      y: some.map((dot) => dot.y ?? word),
      mode: 'markers',
      name: word,
      marker,
      text: some.map(describe),
      hoverinfo: 'text',
    };
  });
  return draw(
    panel,
    traces,
    query.y ? options : { ...options, y: name, yaxis: { type: 'category', range: [-0.6, words.length - 0.4] }, showlegend: false },
  );
}
