// Where the dimension lines of a result go.
import { Vector3 } from "three";
import type { Job, Result } from "./types";
import { isNegligible, quantity } from "./words";

export type Segment = [Vector3, Vector3];

/** One length, with the parallel segments that could show it. */
export interface Dimension {
  text: string;
  segments: Segment[];
  /** The semi-axes of the round outline about a segment, which the line must clear. */
  bulge: Vector3[];
}

/** A box around the container: its centre, and the vectors from there to three of its faces. */
export interface Frame {
  center: Vector3;
  halves: Vector3[];
}

export const vector = ([x, y, z = 0]: number[]) => new Vector3(x, y, z);

function frameAround(axis: Vector3, radius: number, halfLength: number) {
  const across = new Vector3(...(Math.abs(axis.z) < 0.9 ? [0, 0, 1] : [0, 1, 0]))
    .cross(axis)
    .setLength(radius);
  return [across, axis.clone().cross(across), axis.clone().multiplyScalar(halfLength)];
}

function halvesOf(
  { axes, extents, radii, corners, axis, ends, radius = 0, height = 0, center }: Result,
  job: Job,
) {
  if (axes) {
    return axes.map((row, k) =>
      vector(row).multiplyScalar(radii?.[k] ?? (job.options.size?.[k] ?? extents![k]) / 2),
    );
  }
  if (corners)
    return [1, 2, 4].map((i) => vector(corners[i]).sub(vector(corners[0])).divideScalar(2));
  if (axis) return frameAround(vector(axis), radius, height / 2);
  if (ends && height > 0)
    return frameAround(
      vector(ends[1]).sub(vector(ends[0])).normalize(),
      radius,
      height / 2 + radius,
    );
  return frameAround(new Vector3(0, 0, 1), radius, center?.length === 2 ? 0 : radius);
}

/** A hull has none. */
export function frameOf(result: Result, job: Job): Frame | undefined {
  if (!result.center) return undefined;
  const [first, second, third = new Vector3()] = halvesOf(result, job);
  return { center: vector(result.center), halves: [first, second, third] };
}

const aroundCorners = [
  [1, 1],
  [1, -1],
  [-1, 1],
  [-1, -1],
];
const throughCenter = [[0, 0]];

/** Segments along side k of the frame, at these multiples of the other two halves. */
function segmentsAlong({ center, halves }: Frame, k: number, places: number[][]) {
  return places.map(([u, v]): Segment => {
    const middle = center
      .clone()
      .addScaledVector(halves[(k + 1) % 3], u)
      .addScaledVector(halves[(k + 2) % 3], v);
    return [middle.clone().sub(halves[k]), middle.add(halves[k])];
  });
}

export const edgesOf = (frame: Frame) =>
  [0, 1, 2].flatMap((k) => segmentsAlong(frame, k, aroundCorners));

export function dimensionsOf(
  frame: Frame,
  { unit, radius, radii, height = 0 }: Result,
  { command }: Job,
): Dimension[] {
  const { halves } = frame;
  const longest = Math.max(...halves.map((half) => half.length()));
  const along = (k: number, places: number[][], bulge: Vector3[] = [], prefix = "") =>
    isNegligible(halves[k].length(), longest)
      ? []
      : [
          {
            text: prefix + quantity(2 * halves[k].length(), unit),
            segments: segmentsAlong(frame, k, places),
            bulge,
          },
        ];
  if (radii) return [0, 1, 2].flatMap((k) => along(k, throughCenter, halves));
  if (radius === undefined) return [0, 1, 2].flatMap((k) => along(k, aroundCorners));
  if (command === "ball") return along(0, throughCenter, halves, "Ø ");
  // A capsule has its full diameter only between its round ends.
  const end = height / (2 * halves[2].length()) || 0;
  const section = halves.slice(0, 2);
  return [
    ...along(
      0,
      [
        [0, end],
        [0, -end],
      ],
      section,
      "Ø ",
    ),
    ...along(2, throughCenter, section),
  ];
}
