// The points that have been running for a while, and how far each has got.
import { div, fill, h, simpleTable } from './dom.js';
import { duration, whole } from './numbers.js';

/** @param {RunningPoint} point */
const runningCells = ({ title, age_seconds: age, time, run, pass, grid, silo }) => [
  title,
  duration(age),
  time === null ? 'preparing its wave' : time.toLocaleString('en-US', { maximumSignificantDigits: 6 }),
  pass === null ? '' : `${pass}${run === 1 ? '' : ` of run ${run}`}`,
  grid ?? '',
  silo,
];

export function runningCard() {
  const [title, table] = [h('h2'), div('scroll')];
  const node = Object.assign(div('card slow', title, table), { hidden: true });
  return {
    node,
    /** @param {SweepStatus} status */
    show({ state, running }) {
      // Once it has appeared it stays while the sweep runs, so that the plots under it do not jump.
      node.hidden = state !== 'running' || (node.hidden && running.length === 0);
      fill(title, `Running for over a second: ${whole(running.length)}`);
      fill(table, simpleTable(['Point', 'Age', 'Time reached', 'Pass', 'Grid', 'Silo'], running.map(runningCells)));
    },
  };
}
