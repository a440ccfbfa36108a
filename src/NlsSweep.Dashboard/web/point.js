// One point: how it ended, its pictures, the solitons that it ends with, and its row.
import { badge, div, fateColours, fill, h } from './dom.js';
import { ask, sweepPath } from './live.js';
import { factLists, pointTitle } from './point-facts.js';
import { pointPictures } from './point-pictures.js';
import { link } from './route.js';
import { solitonList } from './solitons.js';

/** @param {PointData} data */
function pointHeading(data) {
  const { row } = data;

  // Where an axis is named fate, the column is fate_result.
  const [, fate] = Object.entries(row ?? {}).find(([key, value]) => key.startsWith('fate') && fateColours.has(`${value}`)) ?? [];
  const status = row ? badge(`${row.status}`) : div('faint', 'not computed yet');

  // A long title wraps between its values, and not between a name and its value.
  const parts = pointTitle(data)
    .split(/(?<=,) | (?=\()/)
    .flatMap((part) => [h('span', {}, part), ' ']);
  return [
    div('row', h('h1', {}, ...parts), status, fate ? badge(`${fate}`) : ''),
    ...[row?.reason, row?.note].filter(Boolean).map((text) => h('p', {}, `${text}`)),
  ];
}

/**
 * @param {Source} source
 * @param {string} name
 * @param {string} point
 * @param {number} soliton
 * @param {AbortSignal} left Fires when the reader goes to another page.
 * @returns {View}
 */
export function pointView(source, name, point, soliton, left) {
  const heading = div('card heading');
  const [outgoing, facts] = ['card solitons', 'card facts'].map((className) => h('div', { className, hidden: true }));
  const pictures = pointPictures(async (span) => {
    const path = `${sweepPath(name)}/points/${encodeURIComponent(point)}/replay?soliton=${soliton}&span=${span}`;
    return (await ask(path, { method: 'POST', signal: left })).story;
  });

  /** @type {PointData | null} */
  let shown = null;

  return {
    nodes: [div('', h('a', { href: link('sweeps', name) }, `← ${name}`)), heading, pictures.wave, outgoing, pictures.coordinates, facts],
    async refresh(hasMoved) {
      if (shown && hasMoved) await pictures.redraw();
      if (shown?.row) return;
      const [isFirst, data] = [shown === null, await source.point(name, point, soliton)];
      shown = data;
      fill(heading, ...pointHeading(data));
      fill(outgoing, ...solitonList(data.solitons));
      fill(facts, ...factLists(data));
      [outgoing.hidden, facts.hidden] = [data.solitons.length === 0, data.row === null];
      if (isFirst || data.row) pictures.open(data);
    },
  };
}
