// The wave of a recording: |u| over space and time, and its profile and planes at one time.
import { draw, heatMap } from './charts.js';
import { chooser, div } from './dom.js';
import { lineColours } from './figure.js';
import { finer, finerRows, potentialOutline } from './point-grids.js';
import { legendBelow, pathTraces } from './point-paths.js';
import { framePlayer } from './point-player.js';
import { symbolOf } from './symbols.js';

/** A logarithmic scale reaches down to the error of a replay, and in a record, which is more accurate, further. */
const [decadesOfReplay, decadesOfRecord] = [4, 6];

/** A map of fewer times is a few stripes, and is left out. */
const fewestFramesInMap = 8;

/** The scale ends at this many times the wave's usual height, so that a collapse does not leave the rest dark. */
const mostOverUsual = 2.5;

/** The page opens at this share of the event: while radiation is leaving, or else when the solitons have parted. */
const [openingIfFaint, opening] = [0.15, 0.8];

const potentialColour = '#a9b2c3';
const potentialLine = { mode: 'lines', line: { color: potentialColour, width: 1.5 }, hoverinfo: 'skip' };

/** @param {(number | null)[]} values */
const greatest = (values) => values.reduce((/** @type {number} */ most, value) => Math.max(most, value ?? most), -Infinity);

/** @param {(number | null)[]} values */
const extentOf = (values) => [-greatest(values.map((value) => value && -value)), greatest(values)];

/**
 * The one scale of |u|, φ and |R| at all times.
 * @param {WaveFrame[]} frames
 * @param {number} decades
 */
function heightScale(frames, decades) {
  const peaks = frames.map((frame) => greatest(frame.u));
  const usual = Math.max(peaks[0], peaks.toSorted((a, b) => a - b)[peaks.length >> 1]);
  const top = Math.min(greatest(peaks), mostOverUsual * usual) || 1;
  const [high, low] = [Math.log10(top), Math.log10(top) - decades];
  return {
    /**
     * @param {number[]} x
     * @param {number[]} y
     * @param {(number | null)[][]} rows
     * @param {boolean} isLog
     */
    map: (x, y, rows, isLog) =>
      isLog
        ? {
            ...heatMap(
              x,
              y,
              rows.map((row) => row.map((value) => (value === null ? null : Math.max(low, Math.log10(value))))),
            ),
            zmin: low,
            zmax: high,
          }
        : { ...heatMap(x, y, rows), zmin: 0, zmax: top },

    /**
     * @param {number} peak
     * @param {boolean} isLog
     * @returns {Partial<Plotly.LayoutAxis>}
     */
    axis: (peak, isLog) =>
      isLog
        ? { type: 'log', range: [low, Math.log10(Math.max(top, peak)) + 0.2], dtick: 1 }
        : { type: 'linear', range: [0, 1.06 * Math.max(top, peak)] },
  };
}

/**
 * What is drawn over the map: the potential and the solitons' paths.
 * @param {Recording} recording
 */
function mapLines({ x, frames, paths, potential }) {
  const times = frames.map((frame) => frame.t);
  const edge =
    potential.length === 1
      ? potentialOutline(x, [times[0], times[times.length - 1]], [potential[0], potential[0]])
      : potentialOutline(x, potential.length ? times : [], potential);
  const places = [...new Set(frames.flatMap((frame) => frame.deltas.map(([place]) => place)))];
  const deltas = { x: places.flatMap((place) => [place, place, null]), y: places.flatMap(() => [times[0], times.at(-1), null]) };
  return [
    ...(edge.x.length ? [{ ...potentialLine, ...edge }] : []),
    ...(places.length ? [{ ...potentialLine, ...deltas, name: 'δ in V' }] : []),
    ...pathTraces(paths, (path) => ({ x: path.position[0], y: path.t })),
  ];
}

/**
 * The profile's potential, on an axis of its own, and each delta as a labelled line.
 * @param {WaveFrame} frame
 * @param {number[]} range That of V at all times.
 */
function profilePotential({ line, deltas }, [low, high]) {
  const [spare, color] = [0.06 * (high - low), potentialColour];
  const curve = { name: 'V', x: line.x, y: line.v?.[0], yaxis: 'y2', mode: 'lines', line: { color, width: 1.5 } };
  const axis = { overlaying: 'y', side: 'right', title: { text: symbolOf('V') }, showgrid: false, zeroline: false, automargin: true };
  return {
    traces: high > low ? [{ ...curve, fill: 'tozeroy', fillcolor: `${color}44` }] : [],
    layout: /** @type {Pick<Partial<Plotly.Layout>, 'yaxis2' | 'shapes' | 'annotations'>} */ ({
      ...(high > low && { yaxis2: { ...axis, range: [low < 0 ? low - spare : 0, high + spare] } }),
      shapes: deltas.map(([x]) => ({ type: 'line', x0: x, x1: x, y0: 0, y1: 1, yref: 'paper', line: { color, width: 3 }, layer: 'below' })),
      annotations: deltas.map(([x, strength]) => ({
        text: `${Number(strength.toPrecision(3))} δ`,
        x,
        y: 1,
        yref: 'paper',
        xanchor: 'left',
        yanchor: 'top',
        showarrow: false,
      })),
    }),
  };
}

/**
 * @param {string} label
 * @param {boolean} isLog
 * @param {() => void} changed
 */
function scaleChooser(label, isLog, changed) {
  const { select, node } = chooser(
    label,
    ['linear', 'log'].map((scale) => [scale, scale]),
    changed,
  );
  select.value = isLog ? 'log' : 'linear';
  return { node, isLog: () => select.value === 'log' };
}

/**
 * @param {Recording} recording It has at least one frame.
 * @param {boolean} isReplay
 * @param {boolean} collapses
 * @returns {PlotGroup}
 */
export function wavePlots(recording, isReplay, collapses) {
  const { x, frames, paths } = recording;
  const [times, isLine] = [frames.map((frame) => frame.t), paths[0].position.length === 1];
  const [across, last] = [symbolOf(isLine ? 'x' : 'x1'), frames.length - 1];
  const scale = heightScale(frames, isReplay ? decadesOfReplay : decadesOfRecord);
  const [lines, potentialRange] = [mapLines(recording), extentOf([0, ...frames.flatMap((frame) => frame.line.v?.[0] ?? [])])];
  const [history, profile] = [frames.length >= fewestFramesInMap ? div('plot wave-map') : null, div('plot wave-profile')];
  const planes = frames[0].planes.map(() => ({ u: div('plot wave-plane'), r: div('plot wave-plane') }));
  const player = framePlayer(times, collapses ? last : Math.ceil(last * (recording.is_faint ? openingIfFaint : opening)), show);
  const colours = scaleChooser('Colours', recording.is_faint, player.draw);
  const heights = scaleChooser('Profile', false, player.draw);
  const maps = new Map();
  const named = (/** @type {string} */ name) => (colours.isLog() ? `log<sub>10</sub> ${name}` : name);

  /**
   * A picture that travels with the soliton has a range of its own at each time. Otherwise all times have one.
   * @param {(frame: WaveFrame) => number[]} places
   * @param {WaveFrame} frame
   */
  function rangeAlong(places, frame) {
    const [all, own] = [extentOf(frames.flatMap((one) => [places(one)[0] ?? null, places(one).at(-1) ?? null])), extentOf(places(frame))];
    return all[1] - all[0] > 2 * (own[1] - own[0]) ? own : all;
  }

  /** @param {WaveFrame} frame */
  function drawHistory({ t }) {
    const isLog = colours.isLog();
    const rows = frames.map((frame) => frame.u);
    if (!maps.has(isLog)) maps.set(isLog, scale.map(x, times, rows, isLog));
    return (
      history &&
      draw(history, [maps.get(isLog), ...lines], {
        title: named(isLine ? '|u(x, t)|' : '|u| on the line through the soliton'),
        x: across,
        y: symbolOf('t'),
        xaxis: { range: [x[0], x.at(-1)], showgrid: false },
        yaxis: { range: [times[0], times[last]], showgrid: false },
        shapes: [
          { name: 'cursor', type: 'line', xref: 'paper', x0: 0, x1: 1, y0: t, y1: t, line: { color: '#ffffff', width: 1, dash: 'dot' } },
        ],
        ...legendBelow,
      })
    );
  }

  /**
   * @param {WaveFrame} frame
   * @param {string} when
   */
  function drawProfile(frame, when) {
    const { line } = frame;
    const curve = (/** @type {string} */ name, /** @type {(number | null)[]} */ y, /** @type {object} */ style) => ({
      name,
      x: line.x,
      y,
      mode: 'lines',
      line: style,
    });
    const parts = [
      curve('φ', line.phi[0], { color: lineColours[2], width: 1.5 }),
      curve('|R|', line.r[0], { color: lineColours[4], width: 1.5 }),
    ];
    const potential = profilePotential(frame, potentialRange);
    const whole = curve('|u|', line.u[0], frame.has_soliton ? { color: `${lineColours[0]}88`, width: 5 } : { color: lineColours[0] });
    return draw(profile, [whole, ...(frame.has_soliton ? parts : []), ...potential.traces], {
      title: `${frame.has_soliton ? '|u|, φ and |R|' : '|u|'} at ${when}`,
      x: across,
      y: frame.has_soliton ? '|u|, φ, |R|' : '|u|',
      xaxis: { range: rangeAlong((one) => one.line.x, frame) },
      yaxis: scale.axis(greatest(line.u[0]), heights.isLog()),
      uirevision: `${heights.isLog()}`,
      ...potential.layout,
      ...legendBelow,
    });
  }

  /**
   * @param {WaveFrame} frame
   * @param {string} when
   */
  function drawPlanes(frame, when) {
    return frame.planes.flatMap((plane, j) => {
      const [one, other] = plane.axes;
      const edge = potentialOutline(plane.x, plane.v ? plane.y : [], plane.v ?? []);
      const over = [
        ...(edge.x.length ? [{ ...potentialLine, ...edge }] : []),
        ...pathTraces(paths, (path) => ({ x: path.position[one], y: path.position[other] })),
      ];
      return /** @type {const} */ (['u', 'r']).map((part) =>
        draw(planes[j][part], [scale.map(finer(plane.x), finer(plane.y), finerRows(plane[part]), colours.isLog()), ...over], {
          title: `${named(part === 'u' ? '|u|' : '|R|')} at ${when}${part === 'r' && !frame.has_soliton ? ', with no soliton' : ''}`,
          x: symbolOf(`x${one + 1}`),
          y: symbolOf(`x${other + 1}`),
          xaxis: { range: rangeAlong((any) => any.planes[j].x, frame), constrain: 'domain', showgrid: false },
          yaxis: { range: rangeAlong((any) => any.planes[j].y, frame), constrain: 'domain', showgrid: false, scaleanchor: 'x' },
          showlegend: false,
        }),
      );
    });
  }

  /**
   * @param {number} index
   * @param {string} time
   */
  function show(index, time) {
    const [frame, when] = [frames[index], `t = ${time}`];
    return Promise.all([...drawPlanes(frame, when), drawHistory(frame), drawProfile(frame, when)]);
  }

  const images = [...planes.flatMap(({ u, r }) => [u, r]), ...(history ? [history] : [])];
  const scales = div('row', ...(images.length ? [colours.node] : []), heights.node);
  return { nodes: [div('row spread', div('row player', ...player.nodes), scales), div('pair', ...images, profile)], draw: player.draw };
}
