// The ranges of scales.

/** A scale spans at least so many typical errors, so that variation within the errors looks level. */
const leastErrors = 20;

/** A column without errors still has rounding errors, which stay far below this share of it. */
const leastShare = 1e-9;

/**
 * The range for some values, and whether one number lies within the errors of them all.
 * @param {{value: Cell, error: number | null}[]} cells
 * @param {boolean} isLog
 * @returns {{low: number, high: number, isWidened: boolean, isLevel: boolean} | null} Null if there is no value.
 */
export function valueRange(cells, isLog = false) {
  const known = cells.flatMap(({ value, error }) =>
    typeof value === 'number' && (value > 0 || !isLog) ? [{ value, error: Math.max(error ?? 0, leastShare * Math.abs(value)) }] : [],
  );
  if (known.length === 0) return null;
  const extreme = (/** @type {(a: number, b: number) => number} */ pick, /** @type {number} */ errors) =>
    known.map(({ value, error }) => value + errors * error).reduce((a, b) => pick(a, b));
  const [low, high] = [extreme(Math.min, 0), extreme(Math.max, 0)];
  const isLevel = extreme(Math.max, -1) <= extreme(Math.min, 1);
  const typical = known.map(({ error }) => error).sort((a, b) => a - b)[Math.floor((known.length - 1) / 2)];
  const margin = Math.max(0, leastErrors * Math.max(typical, isLevel ? high - low : 0) - (high - low)) / 2;

  // A value below its error may as well be zero, so a logarithmic scale does not reach down to it.
  const resolved = known.reduce((least, { value, error }) => Math.min(least, Math.max(value, error)), Infinity);
  const logLow = resolved > low ? resolved : Math.max(low - margin, low / 10);
  return { low: isLog ? logLow : low - margin, high: high + margin, isWidened: margin > 0, isLevel };
}

/**
 * The axis for some values: as Plotly chooses it, unless that would magnify their errors.
 * @param {{value: Cell, error: number | null}[]} cells
 * @param {boolean} isLog
 * @returns {Partial<Plotly.LayoutAxis>}
 */
export function valueAxis(cells, isLog) {
  const range = valueRange(cells, isLog);
  if (!range?.isWidened || isLog) return { type: isLog ? 'log' : 'linear', autorange: true };
  const margin = (range.high - range.low) / 20;
  return { type: 'linear', range: [range.low - margin, range.high + margin] };
}

/**
 * @param {boolean} isLog
 * @returns {Partial<Plotly.LayoutAxis>}
 */
export const scaleOf = (isLog) => ({ type: isLog ? 'log' : 'linear' });
