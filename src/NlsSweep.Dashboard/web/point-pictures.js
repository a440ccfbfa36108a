// A point's pictures: chooses between the event, the whole run and the record, and says where each comes from.
import { div, fill, h } from './dom.js';
import { coordinatePlots } from './point-coordinates.js';
import { wavePlots } from './point-wave.js';

/** @typedef {{label: string, isReplay: boolean, load: () => Promise<Recording | null>}} PictureSpan */

/**
 * @param {PointData} data
 * @param {(span: string) => Promise<Recording | null>} replay
 * @returns {PictureSpan[]}
 */
function spansOf({ story, event_story: event, record_suffices: suffices, can_replay: canReplay }, replay) {
  const stored = (/** @type {string} */ label, /** @type {Recording | null} */ recording) =>
    recording ? [{ label, isReplay: false, load: async () => recording }] : [];
  const replayed = (/** @type {string} */ label, /** @type {string} */ span) => {
    /** @type {Recording | null} */
    let kept = null;
    return { label, isReplay: true, load: async () => (kept ??= await replay(span)) };
  };
  return suffices || !canReplay
    ? [...stored('Event', event), ...stored('Whole record', story)]
    : [replayed('Event', 'event'), replayed('Whole run', 'whole'), ...stored('Record', story)];
}

/**
 * @param {Recording} recording
 * @param {boolean} isReplay
 */
function originOf({ frames, agrees_with_row: agrees }, isReplay) {
  if (!isReplay) return [div('faint', `Drawn from the sweep's record${frames.length ? '' : ', which has no fields'}.`)];
  const doubt = 'This replay does not end as the stored row does, as can happen very near a threshold. Trust the numbers.';
  return [
    div('faint', 'These pictures are an unverified replay. The numbers on this page are those of the stored row.'),
    ...(agrees === false ? [div('bad', doubt)] : []),
  ];
}

/**
 * What a reader might otherwise misread.
 * @param {Recording} recording
 * @param {PointData} data
 */
function readingAids({ frames }, { solitons, row }) {
  const hasOthers = frames.some((frame) => frame.has_soliton) && (solitons.length > 1 || typeof row?.soliton === 'number');
  const hasGaps = frames.some((frame) => frame.u.includes(null));
  return [
    ...(hasOthers ? ['φ is one soliton, and R holds any other that shares its box.'] : []),
    ...(hasGaps ? ["Blank parts lie outside the solver's box."] : []),
  ];
}

/**
 * @param {(span: string) => Promise<Recording | null>} replay
 * @returns {{wave: HTMLElement, coordinates: HTMLElement, open(data: PointData): void, redraw(): Promise<unknown>}}
 */
export function pointPictures(replay) {
  const [choices, plots, origin] = [div('row tight'), div(''), h('div', { className: 'origin', role: 'status' })];
  const wave = div('card wave', div('row spread', h('h2', {}, 'The wave'), choices), plots, origin);
  const coordinates = h('div', { className: 'card coordinates', hidden: true });

  /** @type {PlotGroup[]} */
  let groups = [];
  /** @type {PictureSpan | null} */
  let chosen = null;

  /** The browser paints the wave before the other plots keep it busy. */
  async function redraw() {
    for (const group of groups) {
      await group.draw();
      await new Promise((resolve) => setTimeout(resolve));
    }
  }

  /**
   * @param {PointData} data
   * @param {PictureSpan[]} spans
   */
  function offer(data, spans) {
    const buttons = spans.map((span) =>
      h('button', { ariaPressed: `${span === chosen}`, onclick: () => choose(data, spans, span) }, span.label),
    );
    const hadFocus = choices.contains(document.activeElement);
    choices.replaceChildren(...(spans.length > 1 ? buttons : []));
    if (hadFocus) buttons[spans.findIndex((span) => span === chosen)]?.focus();
  }

  /**
   * @param {PointData} data
   * @param {PictureSpan[]} spans
   * @param {PictureSpan} span
   */
  async function choose(data, spans, span) {
    chosen = span;
    offer(data, spans);
    fill(origin, div('faint', span.isReplay ? 'Replaying this point…' : ''));
    try {
      const recording = await span.load();
      if (chosen !== span) return;
      if (!recording) return fill(origin, div('faint', 'There is no wave to draw.'));

      // An event that lasts for the whole run leaves nothing more to replay.
      const left = spans.filter((other) => other === span || !(other.isReplay && span === spans[0] && recording.is_whole));
      if (left.length < spans.length) offer(data, left);
      const ofWave = recording.frames.length ? [wavePlots(recording, span.isReplay, data.row?.status === 'collapsed')] : [];
      const ofCoordinates = coordinatePlots(recording, data, span.isReplay);
      groups = [...ofWave, ofCoordinates];
      plots.replaceChildren(...ofWave.flatMap((group) => group.nodes));
      coordinates.replaceChildren(...ofCoordinates.nodes);
      coordinates.hidden = ofCoordinates.nodes.length === 0;
      fill(origin, ...originOf(recording, span.isReplay), div('faint', readingAids(recording, data).join(' ')));
      await redraw();
    } catch (error) {
      if (chosen === span) fill(origin, div('bad', /** @type {Error} */ (error).message));
    }
  }

  /** @param {PointData} data */
  function open(data) {
    const spans = spansOf(data, replay);
    const first = spans.find((span) => !span.isReplay || data.replays_unasked);
    if (first) return void choose(data, spans, first);
    const why = data.row ? 'A replay of this point may take a while.' : 'It has no result yet, but it can be replayed.';
    const ask = h('button', { onclick: () => choose(data, spans, spans[0]) }, 'Compute its pictures');
    const absence = data.absence ?? 'It ended before its first step, so there is no wave to draw.';
    origin.replaceChildren(spans.length ? div('row', ask, div('faint', why)) : div('faint', absence));
  }

  return { wave, coordinates, open, redraw };
}
