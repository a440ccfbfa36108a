// One sweep: its progress and controls, its plots, its table and where it came from.
import { div, fill, h } from './dom.js';
import { ask, sweepPath } from './live.js';
import { outgoingView } from './outgoing.js';
import { plotsView } from './plots.js';
import { pointView } from './point.js';
import { runningCard } from './running.js';
import { progress, stateLabel } from './sweeps.js';
import { tableView } from './table.js';

/** @type {[string, (status: SweepStatus) => boolean][]} */
const controls = [
  ['Pause', ({ state }) => state === 'running'],
  ['Resume', ({ state }) => state === 'paused' || state === 'cancelled'],
  ['Cancel', ({ state }) => state === 'running' || state === 'paused'],
  ['Retry', ({ counts }) => 'failed' in counts || 'unresolved' in counts],
];

/** @param {Record<string, string>} provenance */
const provenanceCard = (provenance) =>
  h(
    'details',
    { className: 'card', open: true },
    h('summary', {}, 'Provenance'),
    h('pre', {}, provenance.sweep_file),
    div('faint', `NlsSweep ${provenance.nlssweep_version}, numerics ${provenance.numerics_version}`),
    div(
      'faint',
      Object.entries(JSON.parse(provenance.settings))
        .map(([key, value]) => `${key}: ${value ?? (key === 'until' ? 'steady' : 'auto')}`)
        .join(', '),
    ),
  );

/**
 * @param {Source} source
 * @param {string} name
 * @param {(work: Promise<unknown>) => void} act Shows how some work that a click began turns out.
 * @param {AbortSignal} left Fires when the reader goes to another page.
 * @returns {Promise<View>}
 */
export async function sweepView(source, name, act, left) {
  const sweep = await source.sweep(name);
  const plots = sweep.axes.length ? plotsView(source, sweep) : null;
  const outgoing = outgoingView(source, sweep);

  // A sweep without axes has nothing to plot, so it shows its one point.
  const onlyPoint = plots ? null : pointView(source, name, '0', 0, left);
  const table = tableView(source, sweep);
  const running = runningCard();
  const [state, body] = [div(''), div('progress')];
  const buttons = controls.map(([text]) =>
    h('button', { onclick: () => act(ask(`${sweepPath(name)}/${text.toLowerCase()}`, { method: 'POST' })) }, text),
  );
  const steering = div('row tight', ...buttons);
  const downloads = [
    ['csv', 'CSV'],
    ['parquet', 'Parquet'],
    ['nc', 'netCDF'],
    ['h5', 'HDF5'],
    ['html', 'Report'],
    ...sweep.tables.slice(1).map((other) => [`csv?table=${other}`, other[0].toUpperCase() + other.slice(1)]),
  ].map(([format, text]) => h('a', { href: `api/${sweepPath(name)}/export.${format}`, download: '' }, text));
  let drawn = '';

  /** @param {NonNullable<typeof plots>} view */
  async function offerOthers({ controls: plotControls, query }) {
    const others = (await source.sweeps()).filter((other) => other.name !== name && other.done > 0);
    plotControls.offer(others.map((other) => other.name).sort());
    plotControls.show(query());
  }

  return {
    nodes: [
      div(
        'card',
        div(
          'row spread',
          div('row', h('h1', {}, name), state),
          source.caveat === null ? div('row', steering, div('row', h('span', { className: 'faint' }, 'Download'), ...downloads)) : '',
        ),
        body,
        div('faint', source.caveat ?? ''),
      ),
      running.node,
      ...(plots?.nodes ?? onlyPoint?.nodes.slice(1) ?? []),
      outgoing.node,
      ...table.nodes,
      provenanceCard(sweep.provenance),
    ],
    async refresh(hasMoved) {
      const { status, can_steer: canSteer, provenance } = drawn ? await source.sweep(name) : sweep;
      if (provenance.sweep_file !== sweep.provenance.sweep_file) location.reload();
      fill(state, stateLabel(status));
      fill(body, ...progress(status));
      if (source.caveat === null) running.show(status);
      steering.hidden = !canSteer;
      controls.forEach(([, applies], j) => (buttons[j].disabled = !applies(status)));

      // A large sweep's bins sharpen while the server reads it, so they are drawn once more after it has finished.
      const now = `${status.done} ${status.state} ${table.isComplete}`;
      if (hasMoved || now !== drawn || !table.isComplete || plots?.isCoarse) {
        drawn ||= 'in part';
        await (plots ?? onlyPoint)?.refresh(hasMoved);
        if (plots) await outgoing.refresh(plots.query(), status);
        await table.refresh(hasMoved);
        if (plots && status.done > 0) plots.controls.hideResults(table.emptyColumns);
        if (plots && hasMoved) await offerOthers(plots);
        drawn = now;
      }
    },
  };
}
