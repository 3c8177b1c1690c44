/** Files, as bytes. Their module is fetched only when one is first read. */
import { Engine, type Exchange, type Fields, FieldType } from "./engine.js";
import { compile, compileNow } from "./load.js";
import { type JobOptions, putOptions, type Unit } from "./options.js";

export type Bytes = ArrayBuffer | ArrayBufferView;

export interface FileOptions {
  /** The file's name, whose extension hints at its format. */
  name?: string;
  format?: string;
  columns?: string | readonly (string | number)[];
  by?: string | number;
  dim?: number;
  delimiter?: string;
  decimal?: "." | ",";
  unit?: Unit;
  /** What the file's numbers are in, whatever it declares. */
  file_unit?: Unit;
  scale?: number;
  voxel?: readonly number[];
  voxel_centers?: boolean;
}

export interface ReadOptions extends FileOptions {
  split?: "objects";
  /** False leaves out the faces. */
  triangles?: boolean;
  /** Gives each line of a drawing as a triangle whose last two corners are equal. */
  lines?: boolean;
}

export interface Mesh {
  /** `dim` coordinates for each point, without the missing ones. */
  points: Float32Array | Float64Array;
  dim: number;
  triangles: Uint32Array;
  /** For each point, an index into `label_names`. */
  labels: Uint32Array | null;
  label_names: string[];
  format: string;
  unit: string | null;
  missing: number;
  /** Pass it on to a function where the points were converted or placed by transforms. */
  rounding: number;
  notices: string[];
}

export interface Run {
  results: Fields[];
  notices: string[];
  /** What `output`, `output_dir` or `certificate` asked for, by name. */
  files: Record<string, Uint8Array>;
}

// The bits of minbox_read_options.flags.
const READ_TRIANGLES = 1 << 0;
const READ_LINES = 1 << 4;

let engine: Engine | undefined;

function readersUrl(): URL {
  return new URL("./readers.wasm", import.meta.url);
}

/** Fetches the readers in the background. Without this, the first read() or run() waits for them. */
export async function loadReaders(): Promise<void> {
  engine ??= new Engine(await compile(readersUrl()));
}

function call(command: string, body: (exchange: Exchange) => void): Exchange {
  engine ??= new Engine(compileNow(readersUrl()));
  return engine.call(command, body);
}

function asBytes(bytes: unknown): Uint8Array {
  if (ArrayBuffer.isView(bytes)) {
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }
  if (!(bytes instanceof ArrayBuffer)) {
    throw new TypeError("a file must come as bytes, such as await file.arrayBuffer()");
  }
  return new Uint8Array(bytes);
}

/** Reads points and faces from any format that needs no reader program. */
export function read(bytes: Bytes, options: ReadOptions = {}): Mesh {
  const { name = "", triangles = true, lines = false, ...others } = options;
  const data = asBytes(bytes);
  const { records, arrays, notices } = call("points", (exchange) => {
    if (putOptions(exchange, others)) {
      const flags = triangles ? READ_TRIANGLES | (lines ? READ_LINES : 0) : 0;
      exchange.native.read(exchange.putText(name), exchange.put(data), data.length, flags);
    }
  });
  const label_names = records.slice(1).map((record) => record.label);
  return {
    labels: null,
    ...Object.fromEntries(arrays),
    ...records[0],
    label_names,
    notices,
  } as Mesh;
}

/** Does what `minbox COMMAND FILE --json` does, with any of its options. */
export function run(
  command: string,
  bytes: Bytes,
  options: FileOptions & JobOptions & Fields = {},
): Run {
  const { name = "file", ...others } = options;
  const data = asBytes(bytes);
  const { records, arrays, notices } = call(command, (exchange) => {
    if (putOptions(exchange, others)) {
      exchange.native.run(exchange.putText(name), exchange.put(data), data.length);
    }
  });
  return { results: records, notices, files: Object.fromEntries(arrays) as Run["files"] };
}

function putCell(exchange: Exchange, key: string, value: unknown): void {
  const name = exchange.putText(key);
  if (typeof value === "string" || value === null || value === undefined) {
    exchange.native.csvField(name, FieldType.text, 0, 1, 1, value ? exchange.putText(value) : 0);
    return;
  }
  const rows = [value].flat().map((row) => [row].flat());
  const depth = Array.isArray(value) ? (Array.isArray(value[0]) ? 2 : 1) : 0;
  const numbers = Float64Array.from(rows.flat(), Number);
  const height = depth === 2 ? rows.length : 1;
  const type = typeof value === "boolean" ? FieldType.flag : FieldType.number;
  exchange.native.csvField(
    name,
    type,
    depth,
    height,
    numbers.length / height,
    exchange.put(numbers),
  );
}

/** The command's CSV for results of one container. A name that a spreadsheet would run is quoted. */
export function csv(results: readonly object[]): string {
  const keys = new Set(results.flatMap((result) => Object.keys(result)));
  for (const key of ["support", "boxes", ...(keys.has("vertex_count") ? ["indices"] : [])]) {
    keys.delete(key); // a table's rows all have one length
  }
  const { arrays } = call("points", (exchange) => {
    results.forEach((result, row) => {
      for (const key of keys) {
        putCell(exchange, key, (result as Fields)[key]);
      }
      exchange.native.csvEnd(Number(row === results.length - 1));
    });
  });
  return new TextDecoder().decode(arrays.get("csv"));
}
