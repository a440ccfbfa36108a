// The solitons that one point ends with.
import { badge, div, h, simpleTable } from './dom.js';
import { withError } from './point-facts.js';

/**
 * The error of v_inf_2 is in v_inf_err_2.
 * @param {string} name
 */
export const errorName = (name) => (name.includes('_inf') ? name.replace('_inf', '_inf_err') : `${name}_err`);

/**
 * @param {Record<string, Cell>} soliton
 * @param {string} name
 */
function solitonCell(soliton, name) {
  const [value, cell] = [soliton[name], h('td')];

  // A narrow page has no head to its table, and names each cell. The name may wrap at a space of no width.
  cell.dataset.name = name.replaceAll('_', '_\u200b');
  if (value !== null) cell.append(name === 'fate' || name === 'status' ? badge(`${value}`) : withError(value, soliton[errorName(name)]));
  return cell;
}

/**
 * A column's name, which may wrap after each underscore.
 * @param {string} name
 */
const breakable = (name) => h('span', {}, ...name.split(/(?<=_)/).flatMap((part) => [part, h('wbr')]));

/**
 * A table with each error under its value, and without the columns that are empty. The reasons follow it.
 * @param {Record<string, Cell>[]} solitons
 * @returns {Node[]}
 */
export function solitonList(solitons) {
  const names = Object.keys(solitons[0] ?? {}).filter(
    (name) => !name.includes('_err') && name !== 'reason' && solitons.some((soliton) => soliton[name] !== null),
  );
  const rows = solitons.map((soliton) => names.map((name) => solitonCell(soliton, name)));
  const explained = solitons.filter((soliton) => soliton.reason);
  const reasons = [...Map.groupBy(explained, (soliton) => soliton.reason)].map(([reason, some]) =>
    h('p', {}, `Rank ${some.map((soliton) => soliton.rank).join(', ')}: ${reason}`),
  );
  return [h('h2', {}, 'Solitons at the end'), div('scroll', simpleTable(names.map(breakable), rows)), ...reasons];
}
