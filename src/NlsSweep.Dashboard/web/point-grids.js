// Reads values on a grid between its nodes: for a smooth picture, and for the contour that marks a potential.

/** The solver's mesh is coarse to the eye, so each of its cells is drawn as this many along an axis. */
const cellParts = [0, 1 / 3, 2 / 3];

/** A potential is mostly level if a tenth of its values, next to their median, lie within this share of its range. */
const levelShare = 0.01;

/**
 * Values, with others between them on straight lines.
 * @param {number[]} values
 */
export const finer = (values) =>
  values.flatMap((value, j) => (j + 1 < values.length ? cellParts.map((part) => value + part * (values[j + 1] - value)) : [value]));

/**
 * The same along both axes.
 * @param {(number | null)[][]} rows
 */
export function finerRows(rows) {
  const wide = rows.map((row) => finer(row.map(Number)));
  return wide.flatMap((row, j) =>
    j + 1 < wide.length ? cellParts.map((part) => row.map((value, i) => value + part * (wide[j + 1][i] - value))) : [row],
  );
}

/**
 * The level that outlines a potential, to two digits, or null if it is flat. That is half the height of a barrier or a well, which leave
 * most of the picture level. In a trap or on a slope it is the median.
 * @param {(number | null)[][]} rows
 */
function outlineLevel(rows) {
  const values = Float64Array.from(rows.flat().filter((value) => value !== null)).sort();
  const [least, lower, median, upper, most] = [0, 0.4, 0.5, 0.6, 1].map((share) => values[Math.round(share * (values.length - 1))]);
  if (!(most > least)) return null;
  const farthest = most - median > median - least ? most : least;
  const isLevel = Math.min(upper - median, median - lower) < levelShare * (most - least);
  const level = isLevel ? (median + farthest) / 2 : median;
  const unit = 10 ** (Math.floor(Math.log10(most - least)) - 1);
  return Number((Math.round(level / unit) * unit).toPrecision(12));
}

/**
 * The pieces of the line at that level, by marching squares. Nulls part them.
 * @param {number[]} x
 * @param {number[]} y
 * @param {(number | null)[][]} rows One for each y.
 * @returns {{name: string, x: (number | null)[], y: (number | null)[]}}
 */
export function potentialOutline(x, y, rows) {
  const level = outlineLevel(rows);
  /** @type {(number | null)[][]} */
  const places = [];
  for (let j = 0; level !== null && j + 1 < y.length; j++) {
    for (let i = 0; i + 1 < x.length; i++) {
      const around = [rows[j][i], rows[j][i + 1], rows[j + 1][i + 1], rows[j + 1][i]];
      if (around.includes(null) || around.every((value) => Number(value) > level === Number(around[0]) > level)) continue;
      const [across, up] = [
        [x[i], x[i + 1], x[i + 1], x[i]],
        [y[j], y[j], y[j + 1], y[j + 1]],
      ];
      const crossings = around.flatMap((value, corner) => {
        const next = (corner + 1) % 4;
        const [from, to] = [Number(value), Number(around[next])];
        const share = (level - from) / (to - from);
        return from > level === to > level ? [] : [[across, up].map((along) => along[corner] + share * (along[next] - along[corner]))];
      });
      for (let k = 0; k < crossings.length; k += 2) places.push(crossings[k], crossings[k + 1], [null, null]);
    }
  }
  return { name: `V = ${level}`, x: places.map((place) => place[0]), y: places.map((place) => place[1]) };
}
