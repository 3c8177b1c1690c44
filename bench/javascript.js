// Usage: node bench/javascript.js FOLDER, after `./run npm` and `./run bench first_call`
//
// The package's box beside the native one on a folder of models: the best of repeated calls each.
// The environment chooses the native instruction set, as for the other benchmarks.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { gzipSync } from "node:zlib";
import * as minbox from "../build-npm/package/index.js";

const CALLS = 20;
const [folder, native = path.join(import.meta.dirname, "../build-run/bench/bench_first_call")] =
  process.argv.slice(2);
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "minbox-"));

function nativeSeconds(points) {
  const file = path.join(scratch, "points");
  fs.writeFileSync(file, points);
  const input = fs.openSync(file);
  const printed = execFileSync(native, ["-1", String(CALLS)], { stdio: [input] });
  fs.closeSync(input);
  return JSON.parse(printed).seconds;
}

function packageSeconds(points) {
  let best = Infinity;
  for (let call = 0; call < CALLS; ++call) {
    const start = performance.now();
    minbox.box(points);
    best = Math.min(best, (performance.now() - start) / 1e3);
  }
  return best;
}

const models = fs
  .readdirSync(folder)
  .filter((name) => !name.endsWith(".tsv"))
  .map((name) => [
    name,
    Float64Array.from(minbox.read(fs.readFileSync(path.join(folder, name)), { name }).points),
  ]);
models.forEach(([, points]) => packageSeconds(points)); // so that the engine has optimised the module

console.log("| Model | Native ms | Package ms | Ratio |\n|---|--:|--:|--:|");
const logs = models.map(([name, points]) => {
  const [theirs, ours] = [nativeSeconds(points), packageSeconds(points)];
  const figures = [1e3 * theirs, 1e3 * ours, ours / theirs].map((x) => x.toPrecision(3));
  console.log(`| ${name} | ${figures.join(" | ")} |`);
  return Math.log(ours / theirs);
});
const mean = Math.exp(logs.reduce((a, b) => a + b) / logs.length);
console.log(`| **geometric mean (target 3)** | | | ${mean.toPrecision(3)} |`);
fs.rmSync(scratch, { recursive: true });

const staged = path.join(import.meta.dirname, "../build-npm/package");
function download(pattern) {
  const names = fs.readdirSync(staged).filter((name) => pattern.test(name));
  const bytes = Buffer.concat(names.map((name) => fs.readFileSync(path.join(staged, name))));
  return `${Math.round(gzipSync(bytes, { level: 9 }).length / 1e3)} kB gzipped`;
}
console.log(
  `\nSolver (target 200): ${download(/\.js$|^solver/)}. Readers: ${download(/^readers/)}.`,
);
