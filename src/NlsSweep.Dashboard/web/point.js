// One point: its row, the solitons that it ends with, and its soliton's recording, as stored or computed again.
import { draw, heatMap } from './charts.js';
import { lineColours } from './figure.js';
import { badge, div, fateColours, fill, h, slider } from './dom.js';
import { ask, sweepPath } from './live.js';
import { spell } from './numbers.js';
import { link } from './route.js';
import { solitonList } from './solitons.js';

const symbols = { omega: 'ω', v: 'v', d: 'D', gamma: 'γ' };
const subscripts = ['₁', '₂', '₃'];

/**
 * @param {HTMLElement} panel
 * @param {string} quantity
 * @param {string} symbol
 * @param {Recording['trajectory']} trajectory
 * @param {Record<string, Cell>} row
 */
function drawCoordinate(panel, quantity, symbol, trajectory, row) {
  const { t } = trajectory;
  const traces = Object.keys(trajectory)
    .filter((key) => key.replace(/_\d$/, '') === quantity)
    .flatMap((key, j) => {
      const [name, color] = [symbol + (key === quantity ? '' : subscripts[j]), lineColours[j]];
      const limit = row[key.replace(quantity, `${quantity}_inf`)];
      const fitted = { name: 'limit', x: [t[0], t.at(-1)], y: [limit, limit], mode: 'lines', line: { color, dash: 'dash', width: 1 } };
      return [{ name, x: t, y: trajectory[key], mode: 'lines', line: { color } }, ...(typeof limit === 'number' ? [fitted] : [])];
    });
  return draw(panel, traces, { title: `${symbol}(t)`, x: 't', y: symbol });
}

/**
 * @param {HTMLElement} card
 * @param {Recording} recording
 */
function showFields(card, { x, frames }) {
  const isFlat = frames[0].planes.length === 0;
  const across = isFlat ? 'x' : 'x₁';
  const [history, apart] = [div('plot'), div('plot')];
  const images = frames[0].planes.flatMap(() => [div('plot'), div('plot')]);
  const time = slider('t', frames.length, show);
  card.replaceChildren(div('row spread', h('h2', {}, 'The wave'), time.node), div('pair', history, apart, ...images));

  /** @param {number} index */
  function show(index) {
    const { t, line, planes } = frames[index];
    time.output.value = time.input.ariaValueText = `${Number(t.toPrecision(4))}`;
    draw(
      apart,
      [
        { name: 'φ', x: line.x, y: line.phi[0], mode: 'lines' },
        { name: '|R|', x: line.x, y: line.r[0], mode: 'lines', yaxis: 'y2' },
      ],
      {
        title: 'φ and |R|',
        x: across,
        y: 'φ',
        yaxis: { rangemode: 'tozero' },
        yaxis2: {
          overlaying: 'y',
          side: 'right',
          title: { text: '|R|' },
          rangemode: 'tozero',
          showgrid: false,
          automargin: true,
          exponentformat: 'e',
        },
      },
    );
    planes.forEach((plane, j) =>
      [plane.phi, plane.r].forEach((values, part) =>
        draw(images[2 * j + part], [{ ...heatMap(plane.x, plane.y, values), zsmooth: 'best', zmin: 0 }], {
          title: ['φ', '|R|'][part],
          x: `x${subscripts[plane.axes[0]]}`,
          y: `x${subscripts[plane.axes[1]]}`,
          xaxis: { constrain: 'domain' },
          yaxis: { scaleanchor: 'x', constrain: 'domain' },
        }),
      ),
    );
  }

  const title = isFlat ? '|u(x, t)|' : '|u| on the line through the soliton';
  draw(
    history,
    [
      {
        ...heatMap(
          x,
          frames.map((frame) => frame.t),
          frames.map((frame) => frame.u),
        ),
        zmin: 0,
      },
    ],
    { title, x: across, y: 't' },
  );
  show((time.input.valueAsNumber = Math.ceil((frames.length - 1) / 12)));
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
  const [facts, offer] = [div(''), div('row')];
  const [coordinates, fields] = [0, 1].map(() => h('div', { className: 'card', hidden: true }));
  const outgoing = h('div', { className: 'card solitons', hidden: true });

  /** @type {PointData | null} */
  let shown = null;

  async function replay() {
    fill(offer, h('span', { className: 'faint', role: 'status' }, 'Computing this point again, with a record…'));
    try {
      shown = await ask(`${sweepPath(name)}/points/${encodeURIComponent(point)}/replay?soliton=${soliton}`, {
        method: 'POST',
        signal: left,
      });
      fill(offer, div('faint', shown?.story ? 'Computed again for these pictures, to a looser tolerance.' : 'There is no wave to draw.'));
      await showRecording();
    } catch (error) {
      fill(offer, div('bad', /** @type {Error} */ (error).message));
    }
  }

  async function showRecording() {
    const recording = shown?.story;
    [coordinates.hidden, fields.hidden] = [!recording?.trajectory.t.length, !recording?.frames.length];
    if (recording?.trajectory.t.length) {
      const panels = Object.keys(symbols).map(() => div('plot low'));
      coordinates.replaceChildren(h('h2', {}, 'Collective coordinates'), div('pair', ...panels));
      await Promise.all(
        Object.entries(symbols).map(([quantity, symbol], j) =>
          drawCoordinate(panels[j], quantity, symbol, recording.trajectory, shown?.row ?? {}),
        ),
      );
    }
    if (recording?.frames.length) showFields(fields, recording);
  }

  /** @param {PointData} data */
  function showFacts({ title, row, solitons }) {
    // Where an axis is named fate, the column is fate_result.
    const [, fate] = Object.entries(row ?? {}).find(([key, value]) => key.startsWith('fate') && fateColours.has(`${value}`)) ?? [];
    const numbers = Object.entries(row ?? {}).filter(([key, value]) => typeof value === 'number' && key !== 'point');
    fill(
      facts,
      div('row', h('h1', {}, title), row ? badge(`${row.status}`) : div('faint', 'not computed yet'), fate ? badge(`${fate}`) : ''),
      ...[row?.reason, row?.note].filter(Boolean).map((text) => h('p', {}, `${text}`)),
      h('dl', {}, ...numbers.map(([key, value]) => div('', h('dt', {}, key), h('dd', {}, spell(value))))),
    );
    outgoing.hidden = solitons.length === 0;
    fill(outgoing, ...solitonList(solitons));
  }

  return {
    nodes: [div('', h('a', { href: link('sweeps', name) }, `← ${name}`)), div('card', facts), outgoing, offer, coordinates, fields],
    async refresh(hasMoved) {
      if (shown?.row) return hasMoved ? showRecording() : undefined;
      const isFirst = shown === null;
      const data = await source.point(name, point, soliton);
      shown = { ...data, story: data.story ?? shown?.story ?? null };
      showFacts(shown);
      if (isFirst || data.row) await showRecording();
      if (isFirst && data.can_replay && !(data.story?.frames.length && data.story.trajectory.t.length)) {
        // A cheap point is replayed unasked.
        const seconds = Number(data.row?.cpu_seconds ?? Infinity);
        if (seconds < 0.5 && !data.story) replay();
        else fill(offer, h('button', { onclick: replay }, 'Compute its pictures'));
      }
    },
  };
}
