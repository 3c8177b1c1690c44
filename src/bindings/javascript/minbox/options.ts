/** Options are the command's, with underscores for hyphens. The library checks them. */
import { type Exchange, MinboxError, type Progress } from "./engine.js";

export type Unit = "mm" | "cm" | "m" | "in" | "ft";

/** A number in the unit of the points, or a text such as "2mm". */
export type Length = number | string;

/** Three sides, two for a sheet, or a text such as "250x210x220mm". A side may be Infinity. */
export type Size = readonly number[] | string;

export interface JobOptions {
  /** The steps after which a search stops with its best result, or Infinity. */
  work_limit?: number;
  /** Leaves out small, detached clusters. */
  drop_strays?: boolean;
  gap?: Length;
  /** The unit of the results. */
  unit?: Unit;
  progress?: Progress;
}

/** How the points lie in a flat array. */
export interface Options extends JobOptions {
  /** Coordinates per point: by default 3, and 2 for rect and parallelogram. */
  dim?: number;
  /** Elements from one point to the next, by default `dim`. */
  stride?: number;
  /** Elements before the first point. */
  offset?: number;
  /** Three indices of points for each face, for `rest`, `measure` and `drop_strays`. */
  triangles?: ArrayLike<number>;
  /** Leaves out points with a NaN or an infinity, instead of throwing. */
  skip_non_finite?: boolean;
  /** How far rounding may have moved a coordinate. By default their digits tell. */
  rounding?: number;
}

export interface SearchOptions extends Options {
  /** The relative gap to the lower bound at which to stop. */
  tolerance?: number;
}

export interface UprightOptions extends SearchOptions {
  /** Keeps the third axis along this direction. */
  up?: "x" | "y" | "z" | readonly number[];
  /** Leaves out the plane that the object stands on, and reaches down to it. */
  floor?: boolean;
  transforms?: boolean;
}

export interface BoxOptions extends UprightOptions {
  objective?: "volume" | "area" | "length";
  method?: string;
  pad?: Length;
  /** Of the box's 24 frames, takes the nearest to this quaternion. */
  reference?: readonly number[];
  corners?: boolean;
  all?: boolean;
  improve?: boolean;
  extrude?: boolean;
  approx?: boolean;
  dudley?: boolean;
  xyz_grid?: boolean;
  grid_size?: number;
}

export interface FitOptions extends UprightOptions {
  size?: Size;
  /** Sides for each name, instead of `size`. The smallest that fits is chosen. */
  cartons?: Record<string, readonly number[]>;
  clearance?: Length;
  any_pose?: boolean;
  /** The part lies as on a bed, and turns only about the vertical. */
  rest?: boolean;
  corners?: boolean;
}

export interface RoundOptions extends SearchOptions {
  pad?: Length;
  transforms?: boolean;
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

function putCartons(exchange: Exchange, cartons: unknown, isUpright: boolean): void {
  const entries = typeof cartons === "object" && cartons !== null ? Object.entries(cartons) : [];
  const sizes = entries.map(([, size]) => (isList(size) ? Array.from(size, Number) : []));
  const counts = new Set(sizes.map((size) => size.length));
  const isSize = (size: number[]) =>
    [2, 3].includes(size.length) && Math.min(...size) > 0 && Math.min(...size) < Infinity;
  if (Array.isArray(cartons) || sizes.length === 0 || !sizes.every(isSize)) {
    throw new MinboxError("cartons takes an object with two or three positive sides for each name");
  }
  if (counts.size > 1 && !isUpright) {
    throw new MinboxError(
      "a sheet keeps the points flat and a carton does not; to mix them, give up",
    );
  }
  const names = Uint32Array.from(entries, ([name]) => exchange.putText(name));
  const sides = Float64Array.from(sizes.flatMap((size) => [...size, Infinity].slice(0, 3)));
  exchange.native.cartons(
    sizes.length,
    exchange.put(names),
    Math.max(...counts),
    exchange.put(sides),
  );
}

function textsOf(name: string, value: unknown): string[] {
  if (name === "work_limit" && value === Infinity) {
    return ["none"];
  }
  if (name === "direction" && isList(value) && isList(value[0])) {
    return Array.from(value, String);
  }
  return [String(value)];
}

/** Returns false once an option was refused. False, null and undefined leave one out. */
export function putOptions(exchange: Exchange, options: object): boolean {
  for (const [name, value] of Object.entries(options) as [string, unknown][]) {
    if (value === undefined || value === null || value === false) {
      continue;
    }
    if (name === "progress") {
      exchange.progress = value as Progress;
    } else if (name === "cartons") {
      putCartons(exchange, value, "up" in options);
    } else {
      const texts =
        value === true ? [0] : textsOf(name, value).map((text) => exchange.putText(text));
      if (!texts.every((text) => exchange.native.option(exchange.putText(name), text))) {
        return false;
      }
    }
  }
  return true;
}
