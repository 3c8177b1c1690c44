/** Containers around arrays of points. */
import { Engine, type Exchange, type Fields, MinboxError } from "./engine.js";
import { compile } from "./load.js";
import type * as O from "./options.js";
import { putOptions } from "./options.js";
import type * as R from "./results.js";

const engine = new Engine(await compile(new URL("./solver.wasm", import.meta.url)));

/** Coordinates in turn, or an array for each point. */
export type Points = ArrayLike<number> | readonly (readonly number[])[];

type Floats = Float32Array | Float64Array;

function asFloats(points: unknown, dim: number | undefined): [Floats, number | undefined] {
  if (points instanceof Float32Array || points instanceof Float64Array) {
    return [points, dim];
  }
  if (!Array.isArray(points) && !ArrayBuffer.isView(points)) {
    throw new TypeError(
      "points must be an array of numbers, such as geometry.attributes.position.array",
    );
  }
  let numbers = Array.from(points as unknown[]);
  if (Array.isArray(numbers[0])) {
    const width = (dim ??= numbers[0].length);
    numbers = numbers.flatMap((row) =>
      (Array.isArray(row) ? (row as unknown[]) : [null]).slice(0, width),
    );
    const rows = points as unknown[][];
    if (
      rows.some((row) => row.length !== rows[0]?.length) ||
      numbers.length !== width * rows.length
    ) {
      throw new MinboxError(`every point must have ${String(width)} coordinates`);
    }
  }
  if (numbers.some((number) => typeof number !== "number")) {
    throw new TypeError("points must be numbers");
  }
  return [Float64Array.from(numbers as number[]), dim];
}

function countPoints(length: number, dim: number, stride: number, offset: number): number {
  if (![dim, stride, offset].every(Number.isInteger) || dim < 1 || stride < dim || offset < 0) {
    throw new MinboxError("dim, stride and offset must be whole numbers, with 1 <= dim <= stride");
  }
  if (stride === dim && (length - offset) % dim !== 0) {
    throw new MinboxError(
      `${String(length - offset)} numbers are not points of ${String(dim)}; set dim or stride`,
    );
  }
  return Math.max(0, Math.floor((length - offset - dim) / stride) + 1);
}

function asTriangles(triangles: ArrayLike<number>, count: number): Uint32Array {
  const indices = Uint32Array.from(triangles);
  if (
    indices.length % 3 !== 0 ||
    indices.some((index, i) => index >= count || index !== triangles[i])
  ) {
    throw new MinboxError(`triangles must be three indices each, below ${String(count)}`);
  }
  return indices;
}

/** Gives each point its label's place among the different ones, ascending. */
function putLabels(exchange: Exchange, labels: ArrayLike<number | string>, count: number): number {
  const all = Array.from(labels);
  const different = [...new Set(all)].sort((a, b) => (a < b ? -1 : 1));
  if (
    all.length !== count ||
    different.some((label) => typeof label !== typeof all[0] || Number.isNaN(label))
  ) {
    throw new MinboxError(`labels must be ${String(count)} numbers or strings, one for each point`);
  }
  const places = new Map(different.map((label, place) => [label, place]));
  exchange.labels = different;
  return exchange.put(Uint32Array.from(all, (label) => places.get(label) ?? 0));
}

function solve(
  command: string,
  points: Points,
  options: O.Options,
  labels?: ArrayLike<number | string>,
): Fields[] {
  const { dim: givenDim, stride: givenStride, offset = 0, triangles = [], ...others } = options;
  const [array, ownDim] = asFloats(points, givenDim);
  const dim = ownDim ?? (command === "rect" || command === "parallelogram" ? 2 : 3);
  const stride = givenStride ?? dim;
  const count = countPoints(array.length, dim, stride, offset);
  const corners = asTriangles(triangles, count);
  const { records, labels: names } = engine.call(command, (exchange) => {
    if (putOptions(exchange, others)) {
      const places = labels ? putLabels(exchange, labels, count) : 0;
      exchange.native.solve(
        exchange.put(array.subarray(offset)),
        count,
        stride,
        dim,
        Number(array instanceof Float32Array),
        corners.length > 0 ? exchange.put(corners) : 0,
        corners.length / 3,
        places,
        exchange.labels.length,
      );
    }
  });
  return labels ? records.map((record, row) => ({ label: names[row], ...record })) : records;
}

/** The function for one set of points, and its plural, which gives a result for each label. */
function functionsOf<Options extends O.Options, Result>(command: string) {
  return [
    (points: Points, options?: Options): Result => {
      if (options && "split" in options) {
        throw new MinboxError("split gives several results, so it belongs to run()");
      }
      return solve(command, points, options ?? {})[0] as Result;
    },
    <Label extends number | string>(points: Points, labels: ArrayLike<Label>, options?: Options) =>
      solve(command, points, options ?? {}, labels) as (Result & { label: Label })[],
  ] as const;
}

interface Method {
  method?: string;
}

/** The smallest box in any orientation, by volume, area or length. */
export const [box, boxes] = functionsOf<O.BoxOptions, R.Box>("box");
/** Whether the points go into a carton of `size`, or which of the `cartons` is the smallest for them. */
export const [fit, fits] = functionsOf<O.FitOptions, R.Fit>("fit");
export const [measure, measures] = functionsOf<O.SearchOptions, R.Measure>("measure");
export const [cylinder, cylinders] = functionsOf<
  O.UprightOptions & O.RoundOptions & { objective?: "volume" | "radius" },
  R.Cylinder
>("cylinder");
export const [capsule, capsules] = functionsOf<Omit<O.RoundOptions, "tolerance">, R.Capsule>(
  "capsule",
);
export const [ball, balls] = functionsOf<O.RoundOptions & Method, R.Ball>("ball");
export const [ellipsoid, ellipsoids] = functionsOf<Omit<O.RoundOptions, "pad">, R.Ellipsoid>(
  "ellipsoid",
);
export const [parallelepiped, parallelepipeds] = functionsOf<O.Options, R.Parallelepiped>(
  "parallelepiped",
);
export const [rect, rects] = functionsOf<
  O.Options & { objective?: "area" | "length" | "width"; pad?: O.Length; corners?: boolean },
  R.Rect
>("rect");
export const [parallelogram, parallelograms] = functionsOf<O.Options, R.Parallelogram>(
  "parallelogram",
);
export const [aabb, aabbs] = functionsOf<O.Options, R.Aabb>("aabb");
export const [kdop, kdops] = functionsOf<
  O.Options & { k?: number; direction?: readonly (readonly number[])[] },
  R.Kdop
>("kdop");
export const [hull, hulls] = functionsOf<O.Options, R.Hull>("hull");
export const [diameter, diameters] = functionsOf<
  O.SearchOptions & Method & { grid_cleaning?: boolean },
  R.Diameter
>("diameter");
export const [width, widths] = functionsOf<O.Options, R.Width>("width");
