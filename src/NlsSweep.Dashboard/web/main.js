// Picks the view for the address, and keeps it up to date.
import { clusterView } from './cluster.js';
import { liveSource } from './live.js';
import { offlineSource } from './offline.js';
import { pointView } from './point.js';
import { route } from './route.js';
import { sweepView } from './sweep.js';
import { sweepsView } from './sweeps.js';

const element = (/** @type {string} */ selector) => /** @type {HTMLElement} */ (document.querySelector(selector));

/** @type {ReportData | null} */
const report = JSON.parse(document.getElementById('report')?.textContent ?? 'null');
const dataSource = report ? offlineSource(report) : liveSource;

/** @type {{key: string, view: View} | null} */
let current = null;
let leaving = new AbortController();
let [isBusy, hasMoved] = [false, false];

/** @param {unknown} error */
function showTrouble(error) {
  Object.assign(element('#trouble'), { hidden: !error, textContent: error instanceof Error ? error.message : '' });
}

/**
 * @param {string[]} path
 * @param {number} soliton
 */
function build([page, name, part, point], soliton) {
  const sweep = report?.sweep.status.name ?? (page === 'sweeps' ? name : undefined);
  document.title = `${sweep ?? (page === 'cluster' ? 'Cluster' : 'Sweeps')} · NlsSweep`;
  if (sweep === undefined) return page === 'cluster' ? clusterView() : sweepsView();
  if (part === 'points') return pointView(dataSource, sweep, point, soliton, leaving.signal);
  return sweepView(dataSource, sweep, (work) => work.then(() => update(true), showTrouble), leaving.signal);
}

/**
 * One update runs at a time, and a move in the meantime brings another.
 * @param {boolean} moved
 */
async function update(moved) {
  hasMoved ||= moved;
  if (isBusy) return;
  isBusy = true;
  try {
    const { path, query } = route();
    const soliton = path[2] === 'points' ? Number(query.get('soliton')) | 0 : 0;
    const key = JSON.stringify([path, soliton]);
    const isNew = current?.key !== key;
    [moved, hasMoved] = [hasMoved || isNew, false];
    if (isNew || !current) {
      leaving.abort();
      leaving = new AbortController();
      document.querySelectorAll('.js-plotly-plot').forEach((plot) => Plotly.purge(/** @type {HTMLElement} */ (plot)));
      element('main').replaceChildren();
      current = null;
      current = { key, view: await build(path, soliton) };
      element('main').replaceChildren(...current.view.nodes);
    }
    await current.view.refresh(moved);
    showTrouble(null);
  } catch (error) {
    showTrouble(error);
  }
  isBusy = false;
  if (hasMoved) update(false);
}

/** @param {boolean} isDark */
function setTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? 'dark' : 'light';
  element('#theme').textContent = isDark ? 'Light' : 'Dark';
}

setTheme((localStorage.getItem('theme') ?? (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : '')) === 'dark');
element('#theme').onclick = () => {
  setTheme(document.documentElement.dataset.theme !== 'dark');
  localStorage.setItem('theme', `${document.documentElement.dataset.theme}`);
  update(true);
};
element('nav').hidden = report !== null;
addEventListener('hashchange', () => update(true));
if (!report) setInterval(() => document.hidden || update(false), 1000);
update(true);
