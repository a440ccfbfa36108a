// All that a page shows is in its address, so that any view can be shared as a link.

export function route() {
  const [path, query] = location.hash.replace(/^#\/?/, '').split('?');
  return { path: path.split('/').filter(Boolean).map(decodeURIComponent), query: new URLSearchParams(query) };
}

/** @param {...(string | number)} path */
export const link = (...path) => `#/${path.map(encodeURIComponent).join('/')}`;

/**
 * @param {string} name
 * @param {Cell} point
 * @param {Cell} soliton
 */
export const pointLink = (name, point, soliton = 0) => link('sweeps', name, 'points', `${point}`) + (soliton ? `?soliton=${soliton}` : '');

/** @param {Record<string, string | number | null>} changes Null takes a key out. */
export function change(changes) {
  const { path, query } = route();
  for (const [key, value] of Object.entries(changes)) {
    if (value === null) query.delete(key);
    else query.set(key, `${value}`);
  }
  location.replace(`${link(...path)}?${query}`);
}
