// The JSON of the API, as docs/monitoring.md describes it.

type Cell = number | string | null;

interface SweepStatus {
  name: string;
  state: string;
  points: number;
  done: number;
  counts: Record<string, number>;
  points_per_second: number | null;
  seconds_left: number | null;
  problem: string | null;
  fates: Record<string, number>;
  solitons_out: number | null;
  running: RunningPoint[];
}

interface RunningPoint {
  point: number;
  title: string;
  silo: string;
  age_seconds: number;
  time: number | null;
  run: number | null;
  pass: number | null;
  grid: string | null;
}

interface Axis {
  name: string;
  count: number;
  is_log: boolean;
  group: number;
  stride: number;
  parts: number;
  is_ensemble: boolean;
  least: number;
  values: number[] | null;
}

interface Sweep {
  status: SweepStatus;
  axes: Axis[];
  columns: { name: string; is_number: boolean; words: string[] | null; error: string | null }[];
  dimension: number;
  solitons: number;
  provenance: Record<string, string>;
  can_steer: boolean;
  is_scattered: boolean;
  refined_by: string | null;
  quantiles: number[];
  main_results: string[];
  derived: string[];
  tables: string[];
}

interface MapQuery { value: string; x: string; y: string; at: number[]; soliton: number }

interface MapData {
  x: number[];
  y: number[];
  at: number[];
  value: Cell[][];
  error: (number | null)[][];
  status: (string | null)[][];
  /** Null where a refined sweep's map is blank. */
  point: (number | null)[][];
  is_binned: boolean;
  is_complete: boolean;
}

/** A point, or with `low` and `high` an ensemble. It has no status if it has no result. */
interface Dot {
  x: number;
  y: number | null;
  value: Cell;
  error: number | null;
  status: string | null;
  point: number;
  low?: number;
  high?: number;
}

interface ScatterData { points: Dot[]; at: (number | null)[]; is_thinned: boolean; is_complete: boolean }
interface OutgoingSoliton { point: number; x: number; cells: Cell[] }
interface OutgoingData { columns: string[]; solitons: OutgoingSoliton[]; at: (number | null)[]; is_thinned: boolean }
interface Threshold { from: number[]; to: number[]; text: string }

interface TableQuery { sort: string; filter: string; offset: number; limit: number }
interface TableData { total: number; is_complete: boolean; rows: Cell[][]; empty_columns: string[] }
interface ReasonGroup { status: string; count: number; point: number; reason: string }

interface ClusterData {
  silos: { host: string; address: string; slots: number; busy: number }[];
  phases: string[];
  costs: { method: string; cells: number; steps: number; seconds: number[] }[];
}

interface ReportData {
  sweep: Sweep;
  values: number[][];
  rows: (Cell[] | null)[];
  is_thinned: boolean;
  thresholds: Threshold[];
  soliton_columns: string[];
  /** The solitons of each point that ends with any, by the point's number. */
  solitons: Record<string, Cell[][]>;
}

/** Where a sweep's page gets its data: from the server, or from inside a report. */
interface Source {
  /** What a reader of a report should know of its data, or null for the live page. */
  caveat: string | null;
  sweeps(): Promise<SweepStatus[]>;
  sweep(name: string): Promise<Sweep>;
  map(name: string, query: MapQuery, bins: number): Promise<MapData>;
  scatter(name: string, query: MapQuery): Promise<ScatterData>;
  outgoing(name: string, query: { x: string; at: number[] }): Promise<OutgoingData>;
  thresholds(name: string): Promise<Threshold[]>;
  rows(name: string, query: TableQuery): Promise<TableData>;
  reasons(name: string): Promise<ReasonGroup[]>;
  point(name: string, point: string, soliton: number): Promise<PointData>;
}

/** A part of a page. It is built once and then brought up to date, so that nothing loses the focus. */
interface View { nodes: Node[]; refresh(hasMoved: boolean): Promise<void> }
