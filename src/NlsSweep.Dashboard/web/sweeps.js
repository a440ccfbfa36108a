// All the sweeps, and the progress of one.
import { badge, div, fill, h, statusColours } from './dom.js';
import { ask } from './live.js';
import { duration, whole } from './numbers.js';
import { link } from './route.js';

/** @param {number} rate */
const speed = (rate) => (rate >= 1 ? `${whole(Math.round(rate))} points/s` : `${whole(Math.round(rate * 3600))} points/h`);

/** @param {SweepStatus} status */
export const stateLabel = ({ state }) => h('span', { className: `state ${state}` }, state);

/**
 * @param {Record<string, number>} fates
 * @param {number} solitons
 */
const fateCounts = (fates, solitons) =>
  div(
    'row spread fates',
    div('row', ...Object.entries(fates).map(([fate, count]) => badge(fate, `${whole(count)} ${fate}`))),
    div('faint', `${whole(solitons)} ${solitons === 1 ? 'soliton' : 'solitons'} in all`),
  );

/** @param {SweepStatus} status */
export function progress({ points, done, counts, points_per_second: rate, seconds_left: left, problem, fates, solitons_out: solitons }) {
  const bar = h('div', {
    className: 'bar',
    role: 'progressbar',
    ariaLabel: 'Progress',
    ariaValueNow: `${((100 * done) / (points || 1)).toFixed(1)}`,
  });
  for (const [status, count] of Object.entries(counts)) {
    Object.assign(bar.appendChild(h('span')).style, { width: `${(100 * count) / points}%`, background: statusColours.get(status) });
  }
  const pace = rate && left ? ` · ${speed(rate)} · ${duration(left)} left` : '';
  const summary = `${whole(done)} of ${whole(points)} ${points === 1 ? 'point' : 'points'}${pace}`;
  return [
    ...(done < points || Object.keys(counts).length > 1 ? [bar] : []),
    div(
      'row spread',
      div('row', ...Object.entries(counts).map(([status, count]) => badge(status, `${whole(count)} ${status}`))),
      div('faint summary', summary),
    ),
    ...(solitons === null ? [] : [fateCounts(fates, solitons)]),
    ...(problem ? [div('bad', problem)] : []),
  ];
}

/** @returns {View} */
export function sweepsView() {
  const empty = div('card faint', "No sweep has been submitted yet. Start one with 'nlssweep submit FILE'.");
  const list = div('pair');

  /** @type {Map<string, HTMLElement[]>} */
  const cards = new Map();
  return {
    nodes: [h('h1', {}, 'Sweeps'), Object.assign(empty, { hidden: true }), list],
    async refresh() {
      /** @type {SweepStatus[]} */
      const sweeps = await ask('sweeps');
      empty.hidden = sweeps.length > 0;

      // Each new card goes to the top, so at first the running sweeps come before the others, and each kind by name.
      const isRunning = (/** @type {SweepStatus} */ { state }) => Number(state === 'running');
      for (const status of sweeps.toSorted((a, b) => isRunning(a) - isRunning(b) || b.name.localeCompare(a.name))) {
        const [state, body] = cards.get(status.name) ?? [div(''), div('progress')];
        if (!cards.has(status.name)) {
          cards.set(status.name, [state, body]);
          list.prepend(
            div('card', div('row spread', h('h2', {}, h('a', { href: link('sweeps', status.name) }, status.name)), state), body),
          );
        }
        fill(state, stateLabel(status));
        fill(body, ...(status.state === 'unreadable' ? [div('bad', `${status.problem}`)] : progress(status)));
      }
      for (const [name, [, body]] of cards) {
        if (!sweeps.some((status) => status.name === name) && cards.delete(name)) body.parentElement?.remove();
      }
    },
  };
}
