// Spells numbers.

/** @param {number} count */
export const whole = (count) => count.toLocaleString('en-US');

/**
 * @param {number} value
 * @param {number} digits
 */
const withDigits = (value, digits) =>
  value !== 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e9)
    ? Number(value.toPrecision(digits)).toExponential()
    : `${Number(value.toPrecision(digits))}`;

/**
 * An error to two digits.
 * @param {number} error
 */
export function spellError(error) {
  if (error === 0 || error >= 10) return withDigits(error, 2);
  return error < 1e-3 ? error.toExponential(1) : error.toPrecision(2);
}

/**
 * A cell. A number with an error ends at that error's second digit, and one without has six digits.
 * @param {Cell | undefined} cell
 * @param {Cell} [error]
 */
export function spell(cell, error) {
  if (typeof cell !== 'number') return cell ?? '';
  if (typeof error !== 'number' || !(error > 0)) return Number.isSafeInteger(cell) ? `${cell}` : withDigits(cell, 6);
  const decimals = 1 - Math.floor(Math.log10(Number(error.toPrecision(2))));
  const digits = Math.min(16, Math.floor(Math.log10(Math.abs(cell))) + 1 + decimals);
  if (digits < 1) return '0';
  if (Math.abs(cell) < 1e-4) return cell.toExponential(digits - 1);
  return decimals <= 0 || digits === 16 ? withDigits(cell, digits) : cell.toFixed(decimals);
}

/**
 * Spells an axis's values with the fewest digits, from six on, that tell them all apart.
 * @param {number[]} values
 * @returns {(value: number) => string}
 */
export function speller(values) {
  const distinct = new Set(values);
  let digits = 6;
  while (digits < 17 && new Set([...distinct].map((value) => value.toPrecision(digits))).size < distinct.size) digits++;
  return (value) => (Number.isSafeInteger(value) ? `${value}` : withDigits(value, digits));
}

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  if (seconds < 6000) return `${Math.round(seconds / 60)} min`;
  return seconds < 172800 ? `${(seconds / 3600).toFixed(1)} h` : `${Math.round(seconds / 86400)} days`;
}
