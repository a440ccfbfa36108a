// What the plots are drawn from.

/** Labels are Plotly's markup. Without a `y` label a plot is a strip along x. */
type FigureOptions = { title?: string; x: string; y: string; xaxis?: Partial<Plotly.LayoutAxis>; yaxis?: Partial<Plotly.LayoutAxis> }
  & Partial<Omit<Plotly.Layout, 'title' | 'xaxis' | 'yaxis'>>;

interface FigureStyle { pixels: number; leftMargin: number; axis: object; layout: Partial<Plotly.Layout> }

interface Drawing {
  traces: object[];
  options: FigureOptions;
  /** Gives the rows of its CSV file, the header first. */
  table?: () => (Cell | undefined)[][];
  /** The name of its files, without an ending. */
  file?: string;
  /** The title of its saved figure, which says what the controls beside the plot say on the page. */
  caption?: string;
}

interface HeatTrace {
  type: 'heatmap';
  name?: string;
  x: number[];
  y: number[];
  z: (number | null)[][];
  zmin?: number;
  zmax?: number;
  /** Whether the colours go with the logarithm of z. */
  isLog?: boolean;
  zsmooth?: 'best' | false;
  colorscale: 'Viridis' | [number, string][];
  colorbar: object;
  showscale?: boolean;
  customdata?: unknown[][];
  /** The label for the cell in column i and row j. */
  describe?: (i: number, j: number) => string;
}

interface PaintedHeat {
  ranges: number[][];
  image: object;
  trace: object;
  /** The column and the row at a place, each negative outside the map. */
  cellAt: (x: number, y: number) => number[];
}

interface PlotQuery extends MapQuery {
  isMap: boolean;
  /** Whether it could be drawn as curves. */
  hasCurves: boolean;
  /** The places along the second axis that get one. */
  curves: number[];
  /** The sweep that is drawn too, or nothing. */
  other: string;
  log: { x: boolean; y: boolean; value: boolean };
}

/** A sweep's results over one or two axes. */
interface Slice {
  sweep: Sweep;
  dots: Dot[];
  /** All the members, if each dot is an ensemble. */
  members: Dot[] | null;
  /** The same as cells, if they fill a map. */
  map: MapData | null;
  at: (number | null)[];
  /** Whether a dot may stand for several neighbours. */
  isBinned?: boolean;
  /** If it is another sweep's: which of its axes are held at values other than this sweep's. */
  differing?: boolean[];
  remarks: string[];
}

/** Where a threshold lies across a plot, and at which value of the second axis, if there is one. */
interface ThresholdMark { x: number; level: number | null }

type PlotExtras = Pick<Drawing, 'table' | 'file' | 'caption'> & { thresholds: ThresholdMark[] };
