// The server's API.

/**
 * @param {string} path
 * @param {RequestInit} options
 */
export async function ask(path, options = {}) {
  // Behind a proxy that rewrites Host, this header tells the server that the page is its own.
  const response = await fetch(`api/${path}`, { ...options, headers: { 'X-Requested-With': 'nlssweep' } }).catch(() => null);
  if (!response) throw new Error('The server does not answer. This page shows what it last knew, and keeps trying.');
  const body = await response.json().catch(() => ({ error: `The server answered with ${response.status}.` }));
  if (!response.ok) throw new Error(body.error);
  return body;
}

/** @param {string} name */
export const sweepPath = (name) => `sweeps/${encodeURIComponent(name)}`;

/** @param {object} query */
const search = (query) => new URLSearchParams(Object.entries(query).map(([key, value]) => [key, `${value}`]));

/** @type {Source} */
export const liveSource = {
  caveat: null,
  sweeps: () => ask('sweeps'),
  sweep: (name) => ask(sweepPath(name)),
  map: (name, query, bins) => ask(`${sweepPath(name)}/map?${search({ ...query, bins })}`),
  scatter: (name, query) => ask(`${sweepPath(name)}/scatter?${search(query)}`),
  outgoing: (name, query) => ask(`${sweepPath(name)}/outgoing?${search(query)}`),
  thresholds: (name) => ask(`${sweepPath(name)}/thresholds`),
  rows: (name, query) => ask(`${sweepPath(name)}/rows?${search(query)}`),
  reasons: (name) => ask(`${sweepPath(name)}/reasons`),
  point: (name, point, soliton) => ask(`${sweepPath(name)}/points/${encodeURIComponent(point)}?soliton=${soliton}`),
};
