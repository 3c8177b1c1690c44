// What the page and its worker exchange.
import type { Unit } from "minbox";

/** The command's options that the page offers. */
export interface Options {
  objective?: string;
  up?: string;
  split?: string;
  size?: number[];
  any_pose?: boolean;
  drop_strays?: boolean;
  file_unit?: Unit;
  unit?: Unit;
}

export interface Job {
  command: string;
  options: Options;
}

/** The keys that the page shows. Which of them a result has depends on the command. */
export interface Result {
  label?: string;
  unit?: Unit;
  volume?: number;
  area?: number;
  length?: number;
  lower_bound?: number;
  converged?: boolean;
  fits?: boolean | null;
  scale?: number;
  vertex_count?: number;
  radius?: number;
  height?: number;
  radii?: number[];
  extents?: number[];
  center?: number[];
  axis?: number[];
  axes?: number[][];
  ends?: number[][];
  corners?: number[][];
}

/** A mesh or a cloud to draw. Its positions count from `origin`, since floats are too coarse for
 * survey coordinates. */
export interface Shape {
  origin: number[];
  positions: Float32Array;
  triangles: Uint32Array;
  /** Pairs of indices. */
  lines: Uint32Array;
}

export interface Measurement {
  results: Result[];
  notices: string[];
  part: Shape;
  containers: Shape;
  containersFile: Blob;
}

/** A row of the table: one part of a file, or a file that has no measurement. */
export interface Row {
  file: File;
  name: string;
  index: number;
  measurement?: Measurement;
  error?: string;
}

export type Progress = (stage: string, amount: number) => void;
