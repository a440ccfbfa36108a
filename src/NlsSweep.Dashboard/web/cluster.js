// The silos, and where a step's time goes.
import { draw } from './charts.js';
import { div, fill, h, simpleTable } from './dom.js';
import { ask } from './live.js';
import { whole } from './numbers.js';

/** On a narrow page the legend has a line for each phase, and Plotly gives it half of the plot's height at most. */
const leastCostHeight = 270;

/** @param {number} seconds */
function brief(seconds) {
  const [factor, unit] = seconds < 1e-3 ? [1e6, 'µs'] : seconds < 1 ? [1e3, 'ms'] : [1, 's'];
  return `${Number((factor * seconds).toPrecision(3))} ${unit}`;
}

/** @param {ClusterData['silos'][0]} silo */
function busyBar({ busy, slots }) {
  const used = h('span');
  Object.assign(used.style, { width: `${(100 * busy) / slots}%`, background: 'var(--accent)' });
  return div('bar', used);
}

/** @returns {View} */
export function clusterView() {
  const [title, silos, chart] = [h('h2'), div('scroll'), div('plot')];
  const none = h('p', { className: 'faint', hidden: true }, 'No step has been taken yet.');
  return {
    nodes: [h('h1', {}, 'Cluster'), div('card', title, silos), div('card', h('h2', {}, 'The cost of a step, by phase'), none, chart)],
    async refresh() {
      /** @type {ClusterData} */
      const { silos: members, phases, costs } = await ask('cluster');
      const sum = (/** @type {number[]} */ numbers) => numbers.reduce((a, b) => a + b, 0);
      const [busy, slots] = [sum(members.map((silo) => silo.busy)), sum(members.map((silo) => silo.slots))];
      fill(title, members.length ? `${whole(busy)} of ${whole(slots)} slots busy` : 'No silo is running');
      fill(
        silos,
        members.length
          ? simpleTable(
              ['Host', 'Address', 'Busy', 'Load'],
              members.map((one) => [one.host, one.address, `${one.busy} / ${one.slots}`, busyBar(one)]),
            )
          : '',
      );

      [none.hidden, chart.hidden] = [costs.length > 0, costs.length === 0];
      chart.style.height = `${Math.max(leastCostHeight, 150 + 44 * costs.length)}px`;
      const kinds = costs.map((cost) => `${cost.method}, ≤ ${whole(cost.cells)} cells<br><b>${brief(sum(cost.seconds) / cost.steps)}</b> `);
      const traces = phases.map((phase, j) => ({
        type: 'bar',
        orientation: 'h',
        name: phase.replace('_', ' ').replace('fft', 'FFT'),
        y: kinds,
        x: costs.map((cost) => (100 * cost.seconds[j]) / sum(cost.seconds)),
        customdata: costs.map((cost) => brief(cost.seconds[j] / cost.steps)),
        hovertemplate: '%{customdata}',
      }));
      if (costs.length) {
        await draw(chart, traces, {
          x: 'share of a step (%)',
          y: '',
          barmode: 'stack',
          yaxis: { autorange: 'reversed' },
          legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom', traceorder: 'normal' },
        });
      }
    },
  };
}
