// Every call of the library. They run in the worker.
import * as minbox from "minbox";
import { shapeOf } from "./shapes";
import type { Job, Measurement, Progress, Result } from "./types";

async function bytesOf(file: File) {
  await minbox.loadReaders();
  return new Uint8Array(await file.arrayBuffer());
}

const blobOf = (bytes: Uint8Array) => new Blob([bytes as Uint8Array<ArrayBuffer>]);

/** Of some files only the points can be read right, which is enough for a picture. */
function readPart(bytes: Uint8Array, options: minbox.ReadOptions) {
  try {
    return minbox.read(bytes, { ...options, lines: true });
  } catch {
    return minbox.read(bytes, { ...options, triangles: false });
  }
}

export async function measure(
  { file, job }: { file: File; job: Job },
  progress: Progress,
): Promise<Measurement> {
  const { name } = file;
  const { unit, file_unit } = job.options;
  const bytes = await bytesOf(file);
  const output = `${name}-container.obj`;
  const { results, notices, files } = minbox.run(job.command, bytes, {
    ...job.options,
    name,
    output,
    progress,
  });
  return {
    results,
    notices,
    part: shapeOf(readPart(bytes, { name, unit, file_unit })),
    containers: shapeOf(minbox.read(files[output], { name: output })),
    containersFile: blobOf(files[output]),
  };
}

/** Part `index` of the file, in the pose of its box or carton. The library chooses the format. */
export async function align(
  { file, job, index }: { file: File; job: Job; index: number },
  progress: Progress,
) {
  const objective = job.command === "box" ? job.options.objective : undefined;
  const options = { ...job.options, objective, name: file.name, output_dir: "aligned", progress };
  const { results, files } = minbox.run("align", await bytesOf(file), options);
  const { output } = results[index] as { output: string };
  return { name: output.replace("/", "-"), blob: blobOf(files[output]) };
}

/** Results in the plane have fewer columns than those in space, so each kind gets a table. */
export function csv(results: Result[]) {
  const dimensions = [...new Set(results.map(({ center }) => center?.length))];
  return dimensions
    .map((count) => minbox.csv(results.filter(({ center }) => center?.length === count)))
    .join("\n");
}
