// The JSON of one point, as docs/point-page.md describes it.

interface Picture {
  axes: number[];
  x: number[];
  y: number[];
  phi: number[][];
  r: number[][];
  u: (number | null)[][];
  v: (number | null)[][] | null;
}

interface WaveFrame { t: number; u: (number | null)[]; line: Picture; planes: Picture[]; has_soliton: boolean; deltas: number[][] }

interface SolitonPath { is_asymptote: boolean; soliton: number; t: number[]; position: (number | null)[][] }

interface Recording {
  trajectory: Record<string, (number | null)[]>;
  x: number[];
  frames: WaveFrame[];
  paths: SolitonPath[];
  potential: (number | null)[][];
  is_faint: boolean;
  is_whole: boolean;
  agrees_with_row: boolean | null;
}

interface PointData {
  title: string;
  row: Record<string, Cell> | null;
  story: Recording | null;
  event_story: Recording | null;
  record_suffices: boolean;
  can_replay: boolean;
  replays_unasked: boolean;
  solitons: Record<string, Cell>[];
  axes: string[];
  errors: Record<string, string | null>;
  /** In a report, why the point has no pictures. */
  absence?: string;
}

interface ReportData {
  records: {
    most_bytes: number;
    /** The pictures of each typed soliton, by the point's number. */
    points: Record<string, ({ story: Recording; event_story: Recording | null } | null)[]>;
    left_out: number[];
  };
}

/** A group of plots. It is drawn once it is in the page, and again when the colours change. */
interface PlotGroup { nodes: Node[]; draw(): Promise<unknown> }
