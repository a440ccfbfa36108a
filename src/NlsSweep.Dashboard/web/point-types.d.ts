// The JSON of one point.

interface Picture { axes: number[]; x: number[]; y: number[]; phi: number[][]; r: number[][] }

interface Recording {
  trajectory: Record<string, (number | null)[]>;
  x: number[];
  frames: { t: number; u: (number | null)[]; line: Picture; planes: Picture[] }[];
}

interface PointData {
  title: string;
  row: Record<string, Cell> | null;
  story: Recording | null;
  can_replay: boolean;
  solitons: Record<string, Cell>[];
}
