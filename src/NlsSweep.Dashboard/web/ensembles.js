// Gathers the members of ensembles, which are the dots at one place.
import { isTrusted, statusColours } from './dom.js';
import { axisNamed } from './plot-query.js';

/**
 * Whether a plot over these axes has several members of an ensemble at each place.
 * @param {Sweep} sweep
 * @param {{x: string, y: string}} query
 */
export const gathersMembers = (sweep, { x, y }) =>
  sweep.axes.some((axis) => axis.is_ensemble && ![x, y].some((name) => axisNamed(sweep, name)?.group === axis.group));

/** @param {Dot[]} dots */
const ensemblesOf = (dots) => [...Map.groupBy(dots, (dot) => `${dot.x} ${dot.y}`).values()];

/**
 * @param {number[]} sorted
 * @param {number} share
 */
function quantile(sorted, share) {
  const place = share * (sorted.length - 1);
  return sorted[Math.floor(place)] + (place % 1) * (sorted[Math.ceil(place)] - sorted[Math.floor(place)]);
}

/**
 * One dot for each ensemble: the mean, the mean error and the outer quantiles of its steady members, and the worst status of all.
 * @param {Dot[]} dots
 * @param {number[]} shares
 * @returns {Dot[]}
 */
export function ensembleMeans(dots, shares) {
  const rank = (/** @type {Dot} */ dot) => [...statusColours.keys()].indexOf(`${dot.status}`);
  const mean = (/** @type {number[]} */ numbers) => (numbers.length ? numbers.reduce((a, b) => a + b) / numbers.length : null);
  return ensemblesOf(dots).map((members) => {
    const used = members.filter((dot) => isTrusted(dot.status) && typeof dot.value === 'number');
    const values = used.map((dot) => Number(dot.value)).sort((a, b) => a - b);
    return {
      ...members.reduce((worst, dot) => (rank(dot) > rank(worst) ? dot : worst)),
      value: mean(values),
      error: mean(used.flatMap((dot) => dot.error ?? [])),
      low: quantile(values, Math.min(...shares)),
      high: quantile(values, Math.max(...shares)),
    };
  });
}

/**
 * For each ensemble, the first of the members that have its commonest word.
 * @param {Dot[]} dots
 */
export const commonestMembers = (dots) =>
  ensemblesOf(dots.filter((dot) => dot.value !== null)).map(
    (members) => [...Map.groupBy(members, (dot) => dot.value).values()].sort((a, b) => b.length - a.length)[0][0],
  );

/**
 * For each ensemble, a word's share of the members that have one.
 * @param {Dot[]} dots
 * @param {string} word
 * @returns {Dot[]}
 */
export const wordShares = (dots, word) =>
  ensemblesOf(dots.filter((dot) => dot.value !== null)).map((members) => ({
    ...(members.find((dot) => dot.value === word) ?? members[0]),
    value: members.filter((dot) => dot.value === word).length / members.length,
  }));
