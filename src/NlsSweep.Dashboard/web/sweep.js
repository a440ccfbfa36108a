// One sweep: its progress and controls, its maps, its table and where it came from.
import { div, fill, h } from './dom.js';
import { ask, sweepPath } from './live.js';
import { mapsView } from './maps.js';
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
 * @returns {Promise<View>}
 */
export async function sweepView(source, name, act) {
  const sweep = await source.sweep(name);
  const maps = sweep.axes.length ? mapsView(source, sweep) : null;
  const table = tableView(source, sweep);
  const running = runningCard();
  const [state, body] = [div(''), div('')];
  const buttons = controls.map(([text]) =>
    h('button', { onclick: () => act(ask(`${sweepPath(name)}/${text.toLowerCase()}`, { method: 'POST' })) }, text),
  );
  const steering = div('row tight', ...buttons);
  const downloads = [
    ['csv', 'CSV'],
    ['parquet', 'Parquet'],
    ['h5', 'HDF5'],
    ['html', 'Report'],
    ['csv?table=solitons', 'Solitons'],
    ...(sweep.refined_by ? [['csv?table=thresholds', 'Thresholds']] : sweep.quantiles.length ? [['csv?table=ensemble', 'Ensemble']] : []),
  ].map(([format, text]) => h('a', { href: `api/${sweepPath(name)}/export.${format}`, download: '' }, text));
  let drawn = '';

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
      ...(maps?.nodes ?? []),
      ...table.nodes,
      provenanceCard(sweep.provenance),
    ],
    async refresh(hasMoved) {
      const { status, can_steer: canSteer, provenance } = await source.sweep(name);
      if (provenance.sweep_file !== sweep.provenance.sweep_file) location.reload();
      fill(state, stateLabel(status));
      fill(body, ...progress(status));
      if (source.caveat === null) running.show(status);
      steering.hidden = !canSteer;
      controls.forEach(([, applies], j) => (buttons[j].disabled = !applies(status)));

      // A large sweep's bins sharpen while the server reads it, so they are drawn once more after it has finished.
      const now = `${status.done} ${status.state} ${table.isComplete}`;
      if (hasMoved || now !== drawn || !table.isComplete || maps?.isRough) {
        await maps?.refresh(hasMoved);
        await table.refresh(hasMoved);
        drawn = now;
      }
    },
  };
}
