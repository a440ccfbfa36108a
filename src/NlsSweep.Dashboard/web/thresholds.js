// The thresholds of a refined sweep: as a list, and as lines across a plot.
import { div, fill, h } from './dom.js';
import { whole } from './numbers.js';
import { heldAxes } from './plot-query.js';

const [mostListed, mostLines] = [12, 50];

/** The pixels by which a threshold's line reaches above and below its row. */
const thresholdReach = 18;

/**
 * A dotted line from the bottom of a plot to its top.
 * @param {number} x
 * @returns {Partial<Plotly.Shape>}
 */
export const thresholdLine = (x, color = '#e4572e') => ({
  type: 'line',
  x0: x,
  x1: x,
  yref: 'paper',
  y0: 0,
  y1: 1,
  line: { color, width: 1.5, dash: 'dot' },
});

/**
 * The lines in a plot that has the second axis upward. Each crosses only the row in which it was found.
 * @param {ThresholdMark[]} marks
 * @returns {Partial<Plotly.Shape>[]}
 */
export const rowThresholds = (marks) =>
  marks.map(({ x, level }) => ({
    ...thresholdLine(x),
    ...(level !== null && { yref: 'y', ysizemode: 'pixel', yanchor: level, y0: -thresholdReach, y1: thresholdReach }),
  }));

/**
 * @param {Source} source
 * @param {Sweep} sweep
 */
export function thresholdsCard(source, sweep) {
  const node = h('div', { className: 'card thresholds', hidden: true });
  return {
    node,

    /**
     * Lists those in a slice.
     * @param {PlotQuery} query
     * @param {Slice} slice
     * @returns {Promise<ThresholdMark[]>} Those that the plot crosses. A cell of two refined axes is none, since it may jump along either.
     */
    async show(query, { at, dots }) {
      const [held, all] = [heldAxes(sweep, query), sweep.refined_by ? await source.thresholds(sweep.status.name) : []];
      const spans = (/** @type {Threshold} */ { from, to }, /** @type {number} */ j, /** @type {number | null} */ value) =>
        (Number(value) - from[j]) * (Number(value) - to[j]) <= 0;
      const found = all.filter((one) => at.every((value, j) => !held[j] || spans(one, j, value)));
      const lines =
        found.length > mostListed
          ? [`The outcome jumps in ${whole(found.length)} cells, which thresholds.csv lists.`]
          : found.map((one) => one.text);
      node.hidden = lines.length === 0;
      fill(node, h('h2', {}, 'Thresholds'), ...lines.map((line) => div('', line)));

      const [across, second] = [query.x, query.y].map((name) => sweep.axes.findIndex((axis) => axis.name === name));
      const levels = [...new Set(dots.map((dot) => dot.y))];
      return (sweep.axes[second]?.parts > 1 ? [] : found)
        .filter((one) => one.from[across] !== one.to[across] && (second < 0 || levels.some((level) => spans(one, second, level))))
        .slice(0, mostLines)
        .map(({ from, to }) => ({ x: (from[across] + to[across]) / 2, level: second < 0 ? null : from[second] }));
    },
  };
}
