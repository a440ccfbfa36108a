// The line along which a potential has half its height, by marching squares.

/**
 * The level halfway between the value at the potential's edge and the one farthest from that, or null if it is flat.
 * @param {(number | null)[][]} rows
 */
function halfHeight(rows) {
  const values = rows.flat().filter((value) => value !== null);
  const farthest = values.reduce((far, value) => (Math.abs(value - values[0]) > Math.abs(far - values[0]) ? value : far), values[0]);
  return farthest === values[0] ? null : (values[0] + farthest) / 2;
}

/**
 * Its pieces, parted by nulls.
 * @param {number[]} x
 * @param {number[]} y
 * @param {(number | null)[][]} rows One for each y.
 * @returns {{x: (number | null)[], y: (number | null)[]}}
 */
export function halfHeightLine(x, y, rows) {
  const level = halfHeight(rows);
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
  return { x: places.map((place) => place[0]), y: places.map((place) => place[1]) };
}
