/** One WebAssembly module, and the calls into it. native/native.h has their other side. */

/** Points, options or a file's contents that cannot be used. */
export class MinboxError extends Error {
  override name = "MinboxError";
}

/** While reading, the amount counts points. While searching, it runs from 0 to 1. Return false to cancel. */
export type Progress = (stage: "reading" | "searching", amount: number) => unknown;

export type Fields = Record<string, unknown>;
export type Numbers = Uint8Array | Uint32Array | Float32Array | Float64Array;

/** The values of mb_type that JavaScript tells apart. */
export const FieldType = { number: 0, flag: 4, text: 5, item: 6 } as const;

const ARRAY_TYPES = [Uint8Array, Uint32Array, Float32Array, Float64Array] as const;
const ENOSYS = 52;

/** A WebAssembly memory never shrinks, so an instance that has grown past this is dropped. */
const MOST_KEPT_BYTES = 256 << 20;

type Call = (...values: number[]) => number;
type Name =
  "malloc" | "free" | "start" | "option" | "cartons" | "finish" | "solve" | "read" | "run";
export type Exports = Record<Name | "csvField" | "csvEnd" | "_initialize", Call> & {
  memory: WebAssembly.Memory;
};

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** What one call sends in and gets back. */
export class Exchange {
  readonly records: Fields[] = [];
  readonly arrays = new Map<string, Numbers>();
  readonly notices: string[] = [];
  readonly errors: string[] = [];
  labels: readonly unknown[] = [];
  progress: Progress | undefined;
  /** Why the progress callback ended the call. */
  stop: { reason: unknown } | undefined;

  private readonly blocks: number[] = [];
  private record: Fields = {};
  private item: Fields | undefined;

  constructor(readonly native: Exports) {}

  /** Copies an array into the module, until the call ends. Returns its address. */
  put(array: Numbers): number {
    const address = array.byteLength < 2 ** 32 ? this.native.malloc(array.byteLength + 1) >>> 0 : 0;
    if (address === 0) {
      throw new MinboxError("out of memory");
    }
    this.blocks.push(address);
    const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
    new Uint8Array(this.native.memory.buffer).set(bytes, address);
    return address;
  }

  putText(text: string): number {
    if (text.includes("\0")) {
      throw new MinboxError("a name or an option holds a zero character");
    }
    return this.put(encoder.encode(text + "\0"));
  }

  release(): void {
    for (const address of this.blocks.splice(0)) {
      this.native.free(address);
    }
  }

  private text(address: number): string {
    const bytes = new Uint8Array(this.native.memory.buffer, address >>> 0);
    return decoder.decode(bytes.subarray(0, bytes.indexOf(0)));
  }

  private value(type: number, depth: number, rows: number, columns: number, data: number): unknown {
    if (type === FieldType.text) {
      return data === 0 ? null : this.text(data);
    }
    const numbers = new Float64Array(this.native.memory.buffer, data >>> 0, rows * columns);
    const row = (i: number) => Array.from(numbers.subarray(i * columns, (i + 1) * columns));
    if (depth > 0) {
      return depth === 1 ? row(0) : Array.from({ length: rows }, (_, i) => row(i));
    }
    const number = numbers[0] ?? NaN;
    return Number.isNaN(number) ? null : type === FieldType.flag ? number !== 0 : number;
  }

  onField(key: number, type: number, depth: number, rows: number, columns: number, data: number) {
    if (type !== FieldType.item) {
      (this.item ?? this.record)[this.text(key)] = this.value(type, depth, rows, columns, data);
      return;
    }
    this.item = rows === 0 ? undefined : {};
    if (this.item) {
      ((this.record[this.text(key)] ??= []) as Fields[]).push(this.item);
    }
  }

  onEnd() {
    this.records.push(this.record);
    this.record = {};
  }

  onArray(key: number, type: 0 | 1 | 2 | 3, data: number, count: number) {
    const start = data >>> 0;
    const bytes = this.native.memory.buffer.slice(
      start,
      start + count * ARRAY_TYPES[type].BYTES_PER_ELEMENT,
    );
    this.arrays.set(this.text(key), new ARRAY_TYPES[type](bytes));
  }

  onMessage(status: number, part: number, file: number, label: number, text: number) {
    const name = label !== 0 ? this.text(label) : (this.labels[part - 1] as string | undefined);
    const pieces = [
      file !== 0 && this.text(file),
      name !== undefined && `label ${name}`,
      this.text(text),
    ];
    (status === 0 ? this.notices : this.errors).push(pieces.filter(Boolean).join(": "));
  }

  /** An exception must not unwind the library, so it waits until the call has stopped. */
  onProgress(stage: number, amount: number): boolean {
    try {
      if (!this.stop && this.progress?.(stage === 0 ? "reading" : "searching", amount) === false) {
        this.stop = { reason: new MinboxError("cancelled") };
      }
    } catch (reason) {
      this.stop = { reason };
    }
    return !this.stop;
  }
}

/** An instance, and the exchange that its imports speak to. */
interface Instance {
  native: Exports;
  exchange?: Exchange;
}

/** The library asks the system only for the time. Any other request fails, as on a bare machine. */
function systemCalls(memory: () => DataView): Record<string, unknown> {
  let jumpValue = 0; // longjmp() passes a number through these two
  return {
    getTempRet0: () => jumpValue,
    setTempRet0: (value: number) => (jumpValue = value),
    clock_time_get(_clock: number, _precision: bigint, out: number) {
      memory().setBigUint64(out >>> 0, BigInt(Math.round(performance.now() * 1e6)), true);
      return 0;
    },
    environ_sizes_get(count: number, size: number) {
      memory().setUint32(count >>> 0, 0, true);
      memory().setUint32(size >>> 0, 0, true);
      return 0;
    },
    environ_get: () => 0,
    emscripten_notify_memory_growth: () => 0,
  };
}

function missingCall(from: string, name: string): () => number {
  return () => {
    if (from === "env" && !name.startsWith("__syscall")) {
      throw new Error(`minbox was built without ${name}`);
    }
    return from === "env" ? -ENOSYS : ENOSYS;
  };
}

function instantiate(module: WebAssembly.Module): Instance {
  const system = systemCalls(() => new DataView(instance.native.memory.buffer));
  const imports: Record<string, Record<string, unknown>> = {};
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    const method = `on${name.charAt(0).toUpperCase()}${name.slice(1)}`;
    (imports[from] ??= {})[name] =
      from === "host"
        ? (...values: number[]) =>
            (instance.exchange as unknown as Record<string, Call>)[method]?.(...values)
        : (system[name] ?? missingCall(from, name));
  }
  const { exports } = new WebAssembly.Instance(module, imports as WebAssembly.Imports);
  const instance: Instance = { native: exports as unknown as Exports };
  instance.native._initialize();
  return instance;
}

export class Engine {
  private idle: Instance | undefined;

  constructor(private readonly module: WebAssembly.Module) {}

  /** Runs one request, and throws its errors. A call from a progress callback gets its own instance. */
  call(command: string, body: (exchange: Exchange) => void): Exchange {
    const instance = this.idle ?? instantiate(this.module);
    const { native } = instance;
    const exchange = (instance.exchange = new Exchange(native));
    this.idle = undefined; // after an exception its state is unknown, so it is not used again
    if (native.start(exchange.putText(command))) {
      body(exchange);
    }
    native.finish();
    exchange.release();
    delete instance.exchange;
    this.idle = native.memory.buffer.byteLength <= MOST_KEPT_BYTES ? instance : undefined;
    if (exchange.stop) {
      throw exchange.stop.reason;
    }
    if (exchange.errors.length > 0) {
      throw new MinboxError(exchange.errors[0]);
    }
    return exchange;
  }
}
