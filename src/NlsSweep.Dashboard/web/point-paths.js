// The solitons' paths, as traces.

export const axisSubscripts = ['₁', '₂', '₃'];

/** They stand out on a heat map and on the page, light or dark. */
const fittedColours = ['#f0572b', '#e040c0', '#e69f00', '#2b8cde'];
const asymptoteColour = '#f08fb0';

/**
 * A solid line for the fitted position of each typed soliton, and a dashed one for the asymptote of each outgoing one.
 * @param {SolitonPath[]} paths
 * @param {(path: SolitonPath) => {x: (number | null)[], y: (number | null)[]}} place
 */
export function pathTraces(paths, place) {
  const [fitted, asymptotes] = [false, true].map((kind) => paths.filter((path) => path.is_asymptote === kind));
  return [
    ...asymptotes.map((path, j) => ({
      name: j === 0 ? 'asymptote' : `asymptote ${path.soliton}`,
      ...place(path),
      mode: 'lines',
      line: { color: asymptoteColour, width: 1.5, dash: 'dash' },
      legendgroup: 'asymptote',
      showlegend: j === 0,
    })),
    ...fitted
      .filter((path) => path.position[0].filter((x) => x !== null).length > 1)
      .map((path) => ({
        name: fitted.length > 1 ? `soliton ${path.soliton}` : 'soliton',
        ...place(path),
        mode: 'lines',
        line: { color: fittedColours[path.soliton % fittedColours.length], width: 1.5 },
      })),
  ];
}

/** Under the plot a legend has room on a narrow page too. */
export const legendBelow = /** @type {Pick<Partial<Plotly.Layout>, 'showlegend' | 'legend'>} */ ({
  showlegend: true,
  legend: { orientation: 'h', x: 0, xanchor: 'left', y: 0, yanchor: 'bottom', yref: 'container' },
});
