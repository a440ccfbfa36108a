// Plots of a column whose cells are words, such as the status and the fate. Each word has its colour, and a legend names them.
import { draw, heatMap } from './charts.js';

/** @typedef {{title: string, x: string, y: string, xaxis: object, yaxis?: object}} CategoryAxes Without a y it is a line. */

/**
 * @param {HTMLElement} panel
 * @param {MapData} map
 * @param {Cell[][]} words
 * @param {Map<string, string>} colours
 * @param {CategoryAxes} axes
 */
export function drawCategoryMap(panel, map, words, colours, axes) {
  const names = [...colours.keys()];
  const codes = words.map((row) => row.map((word) => (word ? names.indexOf(`${word}`) : null)));
  const colorscale = [...colours.values()].flatMap((colour, j) => [
    [j / names.length, colour],
    [(j + 1) / names.length, colour],
  ]);
  const trace = {
    ...heatMap(map.x, axes.y ? map.y : [0], codes),
    colorscale,
    zmin: -0.5,
    zmax: names.length - 0.5,
    colorbar: { thickness: 12, outlinewidth: 0, tickvals: names.map((_, j) => j), ticktext: names },
    text: words,
    customdata: map.point,
    hovertemplate: 'point %{customdata}: %{text}<extra></extra>',
  };
  return draw(panel, [trace], { ...axes, yaxis: axes.y ? axes.yaxis : { visible: false } });
}

/**
 * @param {HTMLElement} panel
 * @param {Dot[]} dots
 * @param {'status' | 'value'} key Where a dot has its word.
 * @param {Map<string, string>} colours
 * @param {CategoryAxes & {size: number, shapes?: Plotly.Shape[]}} options
 */
export function drawCategoryDots(panel, dots, key, colours, { size, ...axes }) {
  const worded = dots.filter((dot) => dot[key] !== null);
  const traces = [...Map.groupBy(worded, (dot) => `${dot[key]}`)].map(([name, some]) => ({
    mode: 'markers',
    x: some.map((dot) => dot.x),
    y: some.map((dot) => (axes.y ? dot.y : name)),
    customdata: some.map((dot) => dot.point),
    name,
    marker: { size, color: colours.get(name) },
    hovertemplate: 'point %{customdata}',
  }));
  return draw(panel, traces, { ...axes, yaxis: axes.y ? axes.yaxis : { type: 'category' }, showlegend: Boolean(axes.y) });
}

/**
 * A line for each word that occurs: its share of those members of each ensemble that have a word.
 * @param {HTMLElement} panel
 * @param {Dot[]} dots
 * @param {Map<string, string>} colours
 * @param {CategoryAxes} axes
 */
export function drawCategoryShares(panel, dots, colours, axes) {
  const worded = dots.filter((dot) => dot.value !== null).sort((a, b) => a.x - b.x);
  const ensembles = [...Map.groupBy(worded, (dot) => dot.x).values()];
  const traces = [...colours]
    .filter(([name]) => worded.some((dot) => dot.value === name))
    .map(([name, color]) => ({
      mode: 'lines+markers',
      x: ensembles.map((members) => members[0].x),
      y: ensembles.map((members) => members.filter((dot) => dot.value === name).length / members.length),
      customdata: ensembles.map((members) => (members.find((dot) => dot.value === name) ?? members[0]).point),
      name,
      line: { color },
    }));
  return draw(panel, traces, { ...axes, y: 'share', yaxis: { range: [-0.05, 1.05] }, showlegend: true });
}

/**
 * For each ensemble, the first of the members that have its commonest word.
 * @param {Dot[]} dots
 */
export function commonestMembers(dots) {
  const worded = dots.filter((dot) => dot.value !== null);
  return [...Map.groupBy(worded, (dot) => `${dot.x} ${dot.y}`).values()].map(
    (members) => [...Map.groupBy(members, (dot) => dot.value).values()].sort((a, b) => b.length - a.length)[0][0],
  );
}

/**
 * @param {Sweep} sweep
 * @param {string} name
 */
export const isCategory = (sweep, name) => sweep.columns.some((column) => column.name === name && column.words);
