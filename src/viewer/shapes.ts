// Turns what the library has read into a shape that is light enough to draw.
import type { Mesh } from "minbox";
import type { Shape } from "./types";

// A phone still turns this much smoothly. Results always come from all the points.
const mostPoints = 200_000;
const mostTriangles = 2_000_000;

/** The library gives a drawing's line as a triangle whose last two corners are equal. */
function separateLines(corners: Uint32Array) {
  const triangles = new Uint32Array(corners.length);
  const lines: number[] = [];
  let used = 0;
  for (let i = 0; i < corners.length; i += 3) {
    if (corners[i + 1] === corners[i + 2]) {
      lines.push(corners[i], corners[i + 1]);
    } else {
      for (let k = 0; k < 3; k++) triangles[used++] = corners[i + k];
    }
  }
  return { triangles: triangles.subarray(0, used), lines: Uint32Array.from(lines) };
}

export function shapeOf({ points, dim, triangles }: Mesh): Shape {
  const isCloud = triangles.length === 0 || triangles.length > 3 * mostTriangles;
  const count = points.length / dim;
  const kept = isCloud ? Math.min(count, mostPoints) : count;
  const origin = [0, 1, 2].map((k) => (k < dim ? points[k] : 0));
  const positions = new Float32Array(3 * kept);
  for (let i = 0; i < kept; i++) {
    // A fixed step would draw stripes on a scan that is stored in rows.
    const point = kept === count ? i : Math.floor(((i + Math.random()) * count) / kept);
    for (let k = 0; k < Math.min(dim, 3); k++)
      positions[3 * i + k] = points[point * dim + k] - origin[k];
  }
  return { origin, positions, ...separateLines(isCloud ? new Uint32Array() : triangles) };
}
