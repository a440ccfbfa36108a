// A result over one axis: a curve for each value of a second axis, and for each sweep.
import { draw } from './charts.js';
import { isTrusted } from './dom.js';
import { lineColours } from './figure.js';
import { spell, spellError } from './numbers.js';
import { axisSpeller, heldLabel } from './plot-controls.js';
import { axisNamed } from './plot-query.js';
import { scaleOf, valueAxis } from './scales.js';
import { asLabel, columnSymbol, symbolOf } from './symbols.js';
import { thresholdLine } from './thresholds.js';

/** Shapes tell the curves apart in black and white too. */
const markerShapes = ['circle', 'square', 'diamond', 'cross', 'pentagon', 'star-square', 'hexagram', 'star-diamond'];

/** With more points than this, markers would hide a curve's line. */
const mostMarkers = 150;

/** With more points than this, error bars take seconds to draw. */
const mostErrorBars = 2000;

/**
 * Gives the text that the pointer brings up at a dot.
 * @param {Slice} slice
 * @param {{x: string, y: string, value: string}} query
 * @returns {(dot: Dot) => string}
 */
export function dotDescriber({ sweep, dots }, query) {
  const [spellX, spellY] = /** @type {const} */ (['x', 'y']).map((key) =>
    axisSpeller(axisNamed(sweep, query[key]), [...new Set(dots.map((dot) => Number(dot[key])))]),
  );
  return ({ x, y, value, error, status }) =>
    [
      `${symbolOf(query.x)} = ${spellX(x)}`,
      y === null ? '' : `${symbolOf(query.y)} = ${spellY(y)}`,
      value === null ? '' : `${columnSymbol(sweep, query.value)} = ${spell(value, error)}${error ? ` ± ${spellError(error)}` : ''}`,
      status ?? 'no result',
    ]
      .filter(Boolean)
      .join('<br>');
}

/**
 * Dots as markers, with their errors. One that is neither steady nor finished is hollow.
 * @param {Dot[]} dots
 * @param {{color: string, shape: string, size: number | number[]}} look
 */
export function markerTrace(dots, { color, shape, size }) {
  const sizeOf = (/** @type {number} */ j) => (Array.isArray(size) ? size[j] : size);
  const errors = dots.map((dot) => dot.error ?? 0);
  return {
    mode: 'markers',
    x: dots.map((dot) => dot.x),
    y: dots.map((dot) => dot.value),
    hoverinfo: 'text',
    marker: {
      color,
      opacity: 1,
      line: { color, width: dots.map((dot) => (isTrusted(dot.status) ? 0 : 1.5)) },
      symbol: dots.map((dot) => (isTrusted(dot.status) ? shape : `${shape}-open`)),
      size: dots.map((dot, j) => (isTrusted(dot.status) ? sizeOf(j) : Math.max(8, sizeOf(j)))),
    },
    error_y: { array: errors, visible: errors.some(Boolean) && dots.length <= mostErrorBars, color, thickness: 1, width: 0 },
  };
}

/**
 * The legend's entry for hollow markers, if there are any.
 * @param {Dot[]} dots
 */
export function hollowLegend(dots) {
  const words = [...new Set(dots.flatMap((dot) => (dot.value === null || isTrusted(dot.status) ? [] : [dot.status])))];
  const marker = { symbol: 'circle-open', size: 8, color: lineColours[5], line: { width: 1.5 } };
  return words.length ? [{ mode: 'markers', x: [null], y: [null], name: words.join(' or '), marker }] : [];
}

/**
 * @param {Dot[]} means
 * @param {number[]} shares
 * @param {string} colour
 * @param {boolean} isNamed Whether the legend names it.
 */
function quantileBand(means, shares, colour, isNamed) {
  const known = means.filter((mean) => mean.value !== null);
  const edge = { x: known.map((mean) => mean.x), mode: 'lines', line: { width: 0 }, hoverinfo: 'skip' };
  const name = `${spell(100 * Math.min(...shares))}% to ${spell(100 * Math.max(...shares))}%`;
  return [
    { ...edge, y: known.map((mean) => mean.low), showlegend: false },
    { ...edge, y: known.map((mean) => mean.high), name, showlegend: isNamed, fill: 'tonexty', fillcolor: `${colour}40` },
  ];
}

/**
 * @param {HTMLElement} panel
 * @param {Slice[]} slices The sweep's own, and perhaps another sweep's.
 * @param {PlotQuery} query
 * @param {PlotExtras} extras
 */
export function drawCurves(panel, slices, query, { thresholds, ...extras }) {
  const curves = slices.flatMap((slice, rank) =>
    [...Map.groupBy(slice.dots, (dot) => dot.y)]
      .sort(([a], [b]) => Number(a) - Number(b))
      .map(([level, dots]) => ({ slice, rank, level, dots })),
  );

  // Curves at the same value of the second axis have the same colour in both sweeps.
  const colourKeys = [...new Set(curves.map(({ level, rank }) => level ?? `sweep ${rank}`))];
  const colourPlace = (/** @type {number | string} */ key) => colourKeys.indexOf(key) % lineColours.length;
  const traces = curves.flatMap(({ slice, rank, level, dots }, index) => {
    const { sweep, members } = slice;
    const place = colourPlace(level ?? `sweep ${rank}`);
    const isJoined = !sweep.is_scattered || members !== null;
    const size = !isJoined
      ? Math.min(7, Math.max(3.5, 220 / Math.sqrt(dots.length)))
      : dots.length > mostMarkers
        ? 0
        : dots.length > 40
          ? 4.5
          : 7;
    const names = [
      slices.length > 1 ? asLabel(sweep.status.name) : '',
      heldLabel(sweep, slice.differing ?? [], slice.at),
      level === null ? '' : `${symbolOf(query.y)} = ${axisSpeller(axisNamed(sweep, query.y))(level)}`,
    ];
    const trace = {
      ...markerTrace(dots, { color: lineColours[place], shape: rank > 0 ? 'x' : markerShapes[place], size }),
      name: names.filter(Boolean).join(', ') || (members ? 'mean' : columnSymbol(sweep, query.value)),
      mode: isJoined ? 'lines+markers' : 'markers',
      line: { color: lineColours[place], width: 1.8, dash: rank > 0 ? 'dash' : 'solid' },
      text: dots.map(dotDescriber(slice, query)),
      customdata: dots.map((dot) => [sweep.status.name, dot.point]),
      showlegend: curves.length > 1 || members !== null,
    };
    return [...(members ? quantileBand(dots, sweep.quantiles, lineColours[place], index === 0) : []), trace];
  });

  const dots = slices.flatMap((slice) => slice.dots);
  const spread = dots.flatMap((dot) => [
    dot,
    ...[dot.low, dot.high].flatMap((edge) => (Number.isFinite(edge) ? [{ ...dot, value: Number(edge) }] : [])),
  ]);
  return draw(panel, [...traces, ...hollowLegend(dots)], {
    x: symbolOf(query.x),
    y: columnSymbol(slices[0].sweep, query.value),
    xaxis: scaleOf(query.log.x),
    yaxis: valueAxis(spread, query.log.value),
    showlegend: true,
    shapes: thresholds.map(({ x, level }) => thresholdLine(x, level === null ? undefined : lineColours[colourPlace(level)])),
    ...extras,
  });
}
