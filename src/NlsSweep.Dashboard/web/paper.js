// Draws the plots that PaperPage puts into the page, each into the next empty panel.

/**
 * @typedef {object} Plot
 * @property {string} title
 * @property {string} xLabel
 * @property {string} yLabel
 * @property {{name: string, x: number[], y: number[]}[]} curves
 * @property {{x: number[], y: number[], rows: number[][], top: number, isSquare: boolean} | null} picture
 * @property {number[]} marks
 */

/**
 * @param {Plot} plot
 * @returns {Plotly.Data[]}
 */
function traces({ curves, picture }) {
  if (picture) {
    const { x, y, rows, top } = picture;
    return [{ type: 'heatmap', x, y, z: rows, zmin: 0, zmax: top, zsmooth: 'best', colorscale: 'Viridis', colorbar: { thickness: 12 } }];
  }
  return curves.map((curve) => ({ type: 'scatter', mode: 'lines', ...curve }));
}

/**
 * @param {Plot} plot
 * @returns {Partial<Plotly.Layout>}
 */
function layout(plot) {
  /** @type {Partial<Plotly.LayoutAxis>} */
  const axis = { automargin: true, constrain: 'domain', exponentformat: 'e', zeroline: false };
  return {
    title: { text: plot.title, font: { size: 14 }, xref: 'paper', x: 0 },
    margin: { l: 60, r: 20, t: 40, b: 45 },
    xaxis: { ...axis, title: { text: plot.xLabel } },
    yaxis: { ...axis, title: { text: plot.yLabel }, scaleanchor: plot.picture?.isSquare ? 'x' : undefined },
    shapes: plot.marks.map((x) => ({
      type: 'line',
      x0: x,
      x1: x,
      yref: 'paper',
      y0: 0,
      y1: 1,
      line: { color: '#fff', width: 1, dash: 'dot' },
    })),
  };
}

/** @type {Plot[]} */
const plots = JSON.parse(document.getElementById('plots')?.textContent ?? '[]');
for (const [index, panel] of [...document.querySelectorAll('div')].filter((div) => div.className === 'plot').entries()) {
  await Plotly.newPlot(panel, traces(plots[index]), layout(plots[index]), { responsive: true, displaylogo: false });
}
