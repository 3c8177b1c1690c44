/** Results are plain objects with the keys of the command's JSON. Matrices come by rows. */

export type Vector = number[];
export type Matrix = number[][];

export interface Result {
  /** How many were measured. */
  points: number;
  strays?: number;
  /** The unit normal, and its product with a point of the floor. */
  floor?: Vector;
  unit?: string;
}

export interface Bounded extends Result {
  /** No such container has a smaller value of the objective. */
  lower_bound: number;
  converged: boolean;
}

export interface Pose {
  center: Vector;
  /** x, y, z, w. It turns the container's frame into the world's. A round shape's axis is its z. */
  quaternion: Vector;
  to_world?: Matrix;
  from_world?: Matrix;
}

export interface OrientedBox extends Pose {
  /** Full lengths along the rows of `axes`. */
  extents: Vector;
  axes: Matrix;
  /** In degrees, for an upright box. */
  yaw?: number;
  corners?: Matrix;
}

export interface Box extends Bounded, OrientedBox {
  volume: number;
  area: number;
  /** The sum of the extents. */
  length: number;
  rank: number;
  boxes?: OrientedBox[];
}

export interface Fit extends Bounded, OrientedBox {
  /** Null if the search stopped undecided. */
  fits: boolean | null;
  carton?: string | null;
  /** The factor on the carton that this pose needs. */
  scale: number;
  contact_area?: number;
}

export interface Measure extends Result {
  extents: Vector;
  volume: number;
  diameter: number;
  width: number;
  ball_radius: number;
  hull_volume: number;
  hull_area: number;
  elongation: number;
  flatness: number;
  sphericity: number;
  /** Of a closed mesh itself. */
  part_volume: number | null;
  part_area: number | null;
  converged: boolean;
}

export interface Cylinder extends Bounded, Pose {
  radius: number;
  height: number;
  volume: number;
  axis: Vector;
}

export interface Capsule extends Result, Pose {
  radius: number;
  /** The distance between the ends. */
  height: number;
  volume: number;
  lower_bound: number;
  ends: Matrix;
}

/** It has a quaternion only in space, as does an ellipsoid. */
export interface Ball extends Bounded, Pose {
  radius: number;
  volume: number;
  support: number[];
}

export interface Ellipsoid extends Bounded, Pose {
  radii: Vector;
  volume: number;
  rank: number;
  axes: Matrix;
}

export interface Slabs {
  center: Vector;
  widths: Vector;
  normals: Matrix;
  corners: Matrix;
}

export interface Parallelepiped extends Bounded, Slabs {
  volume: number;
}

export interface Parallelogram extends Result, Slabs {
  area: number;
}

export interface Rect extends Result {
  extents: Vector;
  area: number;
  length: number;
  /** Of the long side from x, in degrees. */
  angle: number;
  center: Vector;
  axes: Matrix;
  /** Anticlockwise. */
  corners?: Matrix;
}

export interface Aabb extends Result {
  min: Vector;
  max: Vector;
  extents: Vector;
  volume: number;
}

export interface Kdop extends Result {
  directions: Matrix;
  min: Vector;
  max: Vector;
}

export interface Hull extends Result {
  vertex_count: number;
  face_count: number;
  volume: number;
  area: number;
  rank: number;
  indices: number[];
}

export interface Diameter extends Result {
  diameter: number;
  upper_bound: number;
  converged: boolean;
  indices: number[];
}

export interface Width extends Result {
  width: number;
  converged: boolean;
  direction: Vector;
}
