// Plotly, in the page's colours.

/** @typedef {'title' | 'xaxis' | 'yaxis'} Named */

// Plotly takes a second to load, and the live page asks for its data meanwhile.
const hasLoaded = 'Plotly' in globalThis || new Promise((resolve) => addEventListener('DOMContentLoaded', resolve));

export const lineColours = ['#2b8cde', '#e69f00', '#009e73', '#cc79a7', '#d55e00', '#8a94a6'];

/**
 * @param {HTMLElement} panel
 * @param {object[]} traces
 * @param {{title?: string, x: string, y: string, xaxis?: object, yaxis?: object} & Partial<Omit<Plotly.Layout, Named>>} options
 */
export async function draw(panel, traces, { title = '', x, y, xaxis, yaxis, ...rest }) {
  await hasLoaded;
  if (!panel.isConnected) return;
  const colour = (/** @type {string} */ name) => getComputedStyle(document.documentElement).getPropertyValue(name);
  const axis = { automargin: true, gridcolor: colour('--line'), linecolor: colour('--line'), zeroline: false, exponentformat: 'e' };
  const layout = /** @type {Partial<Plotly.Layout>} */ ({
    title: { text: title, font: { size: 14 }, xref: 'paper', x: 0 },
    font: { color: colour('--text'), family: 'system-ui, sans-serif' },
    paper_bgcolor: 'rgba(0,0,0,0)',
    plot_bgcolor: 'rgba(0,0,0,0)',
    colorway: lineColours,
    margin: { l: 50, r: 10, t: title ? 34 : 10, b: 40 },
    legend: { orientation: 'h', x: 1, xanchor: 'right', y: 1, yanchor: 'bottom' },
    xaxis: { ...axis, title: { text: x, standoff: 6 }, ...xaxis },
    yaxis: { ...axis, title: { text: y, standoff: 8 }, ...yaxis },

    // A zoom outlasts an update, as long as the axes stay the same.
    uirevision: `${x} ${y}`,
    ...rest,
  });
  Object.assign(panel, { role: 'img', ariaLabel: `${title} ${y} against ${x}`.trim() });
  await Plotly.react(panel, /** @type {Plotly.Data[]} */ (traces), layout, { responsive: true, displayModeBar: false });
}

/**
 * @param {(number | string)[]} x
 * @param {(number | string)[]} y
 * @param {(number | null)[][]} z
 */
export const heatMap = (x, y, z) => ({
  type: 'heatmap',
  x,
  y,
  z,
  colorscale: 'Viridis',
  hoverongaps: false,
  colorbar: { thickness: 12, outlinewidth: 0, exponentformat: 'e' },
});

/**
 * Calls back with the custom data of what is clicked.
 * @param {HTMLElement} panel
 * @param {(data: number) => void} click
 */
export function onPick(panel, click) {
  const plot = /** @type {Plotly.PlotlyHTMLElement} */ (panel);
  plot.removeAllListeners?.('plotly_click');
  plot.on?.('plotly_click', ({ points }) => click(Number(points[0].customdata)));
}
