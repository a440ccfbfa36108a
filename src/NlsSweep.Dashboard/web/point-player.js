// The button and the slider that move through a recording's times.
import { h, slider } from './dom.js';

/** A recording plays in this many milliseconds, or with this many for each frame if that is shorter. */
const [playTime, longestFrame] = [8000, 400];

/**
 * @param {number[]} times
 * @param {number} first The frame to open on.
 * @param {(frame: number, time: string) => Promise<unknown>} show
 */
export function framePlayer(times, first, show) {
  const time = slider('t', times.length, () => {
    pause();
    showLatest();
  });
  const button = h('button', { className: 'play', onclick: () => (playing ? pause() : play()) }, '▶ Play');
  const frameTime = Math.min(longestFrame, playTime / times.length);
  const decimals = Math.min(15, Math.max(0, 1 - Math.floor(Math.log10(((times.at(-1) ?? 0) - times[0]) / times.length || 1))));
  time.input.valueAsNumber = first;

  /** @type {object | null} */
  let playing = null;
  /** @type {Promise<unknown> | null} */
  let drawing = null;

  /** One frame is drawn at a time, and those that the slider passes meanwhile are skipped. */
  function showLatest() {
    return (drawing ??= (async () => {
      try {
        for (let shown = -1; shown !== time.input.valueAsNumber;) {
          shown = time.input.valueAsNumber;
          time.output.value = time.input.ariaValueText = `${Number(times[shown].toFixed(decimals))}`;
          await show(shown, time.output.value);
        }
      } finally {
        drawing = null;
      }
    })());
  }

  function pause() {
    playing = null;
    button.textContent = '▶ Play';
  }

  /** It goes on from where it was paused, and otherwise from the start. */
  async function play() {
    const [mine, began, last] = [(playing = {}), performance.now(), times.length - 1];
    const start = [first, last].includes(time.input.valueAsNumber) ? 0 : time.input.valueAsNumber;
    button.textContent = '❚❚ Pause';
    for (let shown = -1; playing === mine && shown < last && button.isConnected; await new Promise(requestAnimationFrame)) {
      const due = shown < 0 ? start : Math.min(last, start + Math.floor((performance.now() - began) / frameTime));
      if (due === shown) continue;
      time.input.valueAsNumber = shown = due;
      await showLatest();
    }
    if (playing === mine) pause();
  }

  return { nodes: times.length > 1 ? [button, time.node] : [], draw: showLatest };
}
