// The package as users get it: installed from its tarball, outside the checkout.
// MINBOX_TARBALL is what `./run npm` printed, and MINBOX_COMMAND the native command.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { chromium } from "playwright-core";
import * as vite from "vite";

const root = path.resolve(import.meta.dirname, "../../..");
const project = fs.mkdtempSync(path.join(os.tmpdir(), "minbox-"));
after(() => fs.rmSync(project, { recursive: true }));

const write = (name, text) => fs.writeFileSync(path.join(project, name), text);
write("package.json", '{ "type": "module" }');
execFileSync("npm", ["install", "--offline", "--no-audit", process.env.MINBOX_TARBALL], {
  cwd: project,
});
fs.symlinkSync(path.join(root, "node_modules/three"), path.join(project, "node_modules/three"));
write("entry.js", 'export * from "minbox";');
const entry = pathToFileURL(path.join(project, "entry.js")).href;
const minbox = await import(entry);

const example = (name) => path.join(root, "docs/examples", name);
const recipes = [
  ...fs.readFileSync(path.join(root, "docs/javascript.md"), "utf8").matchAll(/```js\n(.*?)```/gs),
].map((match) => match[1]);
const brick = [0, 0, 0, 4, 0, 0, 0, 2, 0, 4, 2, 0, 0, 0, 1, 4, 0, 1, 0, 2, 1, 4, 2, 1];

function command(name, file, options, style = "--json") {
  const words = Object.entries(options).flatMap(([key, value]) => [
    `--${key.replaceAll("_", "-")}`,
    ...(value === true ? [] : [String(value)]),
  ]);
  const { stdout } = spawnSync(
    process.env.MINBOX_COMMAND,
    [name, path.basename(file), ...words, style],
    { cwd: path.dirname(file), encoding: "utf8", maxBuffer: 1 << 28 },
  );
  return style === "--json"
    ? stdout
        .split("\n")
        .filter(Boolean)
        .map((line) => JSON.parse(line))
    : stdout;
}

const run = (name, file, options = {}) =>
  minbox.run(name, fs.readFileSync(file), { name: path.basename(file), ...options });

const shapes =
  "box measure cylinder capsule parallelepiped diameter width ball ellipsoid aabb kdop hull".split(
    " ",
  );

test("every container has the command's keys and bits", () => {
  const file = example("shaft.obj");
  const { points, triangles } = minbox.read(fs.readFileSync(file), { name: "shaft.obj" });
  for (const name of shapes) {
    assert.deepEqual(
      [{ file: "shaft.obj", ...minbox[name](points, { triangles }) }],
      command(name, file, {}),
      name,
    );
  }
  for (const name of ["rect", "parallelogram"]) {
    assert.deepEqual(
      [{ file: "shaft.obj", ...minbox[name](points, { stride: 3 }) }],
      command(name, file, { dim: 2 }),
      name,
    );
  }
});

// Each C library rounds atan2() and cbrt() in its own way.
const rounded = (row) => ({
  ...row,
  yaw: row.yaw?.toFixed(12),
  angle: row.angle?.toFixed(12),
  sphericity: row.sphericity?.toFixed(12),
});

test("run() does the command's jobs", () => {
  for (const [name, file, options] of [
    ["box", "bracket.stl", { all: true, corners: true }],
    ["box", "street.csv", { by: "object", up: "z", objective: "length" }],
    ["box", "depth_frame.ply", { floor: true, drop_strays: true }],
    ["fit", "inches.3mf", { size: "250x210x220mm", any_pose: true }],
    ["rect", "nest.dxf", { split: "bodies", pad: 2 }],
    ["measure", "grains.npy", { voxel: [2, 1, 1] }],
  ]) {
    assert.deepEqual(
      run(name, example(file), options).results.map(rounded),
      command(name, example(file), options).map(rounded),
      file,
    );
  }
  const { results } = run("ball", example("beams.obj"), { split: "objects" });
  assert.equal(
    minbox.csv(results),
    command("ball", example("beams.obj"), { split: "objects" }, "--csv"),
  );
  assert.equal(
    minbox.csv([{ label: "=1", fits: true }, { fits: null }]),
    "label,fits\n'=1,true\n,\n",
  );
});

test("written files come back as bytes", () => {
  const { files } = run("align", example("bracket.stl"), { output: "flat.stl" });
  const { extents } = minbox.aabb(minbox.read(files["flat.stl"], { name: "flat.stl" }).points);
  assert.deepEqual(extents.map(Math.round), [80, 50, 40]);
  const parts = run("align", example("beams.obj"), { split: "bodies", output_dir: "parts" });
  assert.equal(Object.keys(parts.files).length, 3);
});

test("the readers agree with the native ones", () => {
  const folder = path.join(root, "tests/cases/files");
  let count = 0;
  for (const name of fs.readdirSync(folder).filter((name) => !name.startsWith("uri_"))) {
    const file = path.join(folder, name);
    const expected = command("aabb", file, {});
    if (expected.length > 0) {
      assert.deepEqual(run("aabb", file).results, expected, name);
      count += 1;
    } else {
      assert.throws(() => run("aabb", file), minbox.MinboxError, name);
    }
  }
  assert.ok(count > 20);
});

const models = path.join(root, "../shared/corpus/models");
test(
  "real models give the native bits",
  { skip: !fs.existsSync(models) && "the corpus is missing" },
  () => {
    for (const name of fs.readdirSync(models).filter((name) => !name.endsWith(".tsv"))) {
      const file = path.join(models, name);
      assert.deepEqual(
        run("box", file, { no_stream: true }).results,
        command("box", file, { no_stream: true }),
        name,
      );
    }
  },
);

test("any layout gives the same box", () => {
  const expected = minbox.box(brick);
  assert.deepEqual(expected.extents, [4, 2, 1]);
  const rows = Array.from({ length: 8 }, (_, i) => brick.slice(3 * i, 3 * i + 3));
  const interleaved = new Float32Array(rows.flatMap((row) => [9, ...row, 9]));
  assert.deepEqual(minbox.box(rows), expected);
  assert.deepEqual(minbox.box(new Int16Array(brick)), expected);
  assert.deepEqual(minbox.box(interleaved, { stride: 5, offset: 1 }), expected);
});

test("batches and cartons", () => {
  const points = [...brick, ...brick.map((x) => 2 * x)];
  const labels = [...Array(8).fill("small"), ...Array(8).fill("large")];
  const cartons = { S: [5, 3, 2], L: [9, 9, 9] };
  const chosen = minbox.fits(points, labels, { cartons }).map((fit) => [fit.label, fit.carton]);
  assert.deepEqual(chosen, [
    ["large", "L"],
    ["small", "S"],
  ]);
  assert.equal(minbox.fit(brick, { size: [1, 1, Infinity] }).fits, false);
  points[0] = NaN;
  assert.throws(() => minbox.boxes(points, labels), /label small: .*skip_non_finite/);
});

test("errors say what is wrong, and leave it working", () => {
  for (const [call, message] of [
    [() => minbox.box([1, 2, 3, 4]), /set dim or stride/],
    [() => minbox.box([]), /no .*points/],
    [() => minbox.box({}), /position\.array/],
    [
      () =>
        minbox.box([
          [1, 2, 3],
          [1, 2],
        ]),
      /every point/,
    ],
    [() => minbox.box(brick, { objectve: "area" }), /unknown option 'objectve'/],
    [() => minbox.box(brick, { method: "pca", dudley: true }), /method: "pca" with dudley/],
    [() => minbox.measure(brick, { triangles: [0, 1, 8] }), /below 8/],
    [() => minbox.fit(brick, { cartons: { S: [1, 2, -3] } }), /positive/],
    [
      () => minbox.read(new TextEncoder().encode("0 0 0\n1 x 1\n"), { name: "a.xyz" }),
      /a\.xyz: line 2/,
    ],
    [() => minbox.run("box", new Uint8Array(0)), /empty|no points/],
    [
      () => minbox.read(new TextEncoder().encode("ISO-10303-21;\nHEADER;"), { name: "a.step" }),
      /STEP/,
    ],
  ]) {
    assert.throws(call, message);
  }
  assert.equal(minbox.box(brick).volume, 8);
});

test("a search can be cancelled", () => {
  const ball = Array.from({ length: 3000 }, (_, i) => {
    const z = (i + 0.5) / 1500 - 1;
    return [Math.cos(2.4 * i) * Math.sqrt(1 - z * z), Math.sin(2.4 * i) * Math.sqrt(1 - z * z), z];
  });
  const options = { method: "orourke", work_limit: Infinity, progress: () => false };
  assert.throws(() => minbox.box(ball, options), /cancelled/);
});

test("it runs in a worker", async () => {
  const code = `import("${entry}").then((minbox) => require("worker_threads").parentPort.postMessage(minbox.box([${brick}])))`;
  const worker = new Worker(code, { eval: true });
  assert.equal(
    (await new Promise((resolve, reject) => worker.on("message", resolve).on("error", reject)))
      .volume,
    8,
  );
});

test("the types serve a strict program", () => {
  write(
    "typed.ts",
    `import * as minbox from "minbox";
    export const volume: number = minbox.boxes([0, 0, 0], ["a"], { up: "z" })[0].volume;
    // @ts-expect-error: a box has no such objective
    minbox.box([0, 0, 0], { objective: "radius" });`,
  );
  execFileSync(
    path.join(root, "node_modules/.bin/tsc"),
    ["--strict", "--noEmit", "--module", "nodenext", "typed.ts"],
    { cwd: project },
  );
});

async function visit(browser, server) {
  const page = await browser.newPage();
  const urls = [];
  page.on("request", (request) => urls.push(request.url()));
  await page.goto(server.resolvedUrls.local[0]);
  const corner = await (await page.waitForFunction(() => globalThis.corner)).jsonValue();
  assert.ok(corner < 1e-5, "the outline has the mesh's corner");
  assert.ok(!urls.some((url) => /readers.*\.wasm$/.test(url)));
  assert.deepEqual(await page.evaluate(() => globalThis.read("1 2 3")), [1, 2, 3]);
  await page.close();
  await server.close();
}

test("the recipes work through Vite, which fetches the readers only to read", async (t) => {
  write("first.js", recipes[0]);
  assert.match(
    execFileSync("node", ["first.js"], { cwd: project, encoding: "utf8" }),
    /\[ 1, 1, 1 \] 1 /,
  );
  write("index.html", '<script type="module" src="main.js"></script>');
  write(
    "main.js",
    `${recipes[1]}
    outline.updateMatrix();
    const own = new THREE.Vector3().fromBufferAttribute(position, 0).applyMatrix4(outline.matrix.invert());
    globalThis.read = (text) => [...minbox.read(new TextEncoder().encode(text)).points];
    globalThis.corner = 1e-9 + Math.hypot(Math.abs(own.x) - 2, Math.abs(own.y) - 1, Math.abs(own.z) - 0.5);`,
  );
  const config = {
    root: project,
    logLevel: "error",
    server: { host: "127.0.0.1" },
    preview: { host: "127.0.0.1" },
  };
  const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath });
  t.after(() => browser.close());
  await vite.build(config);
  await visit(browser, await vite.preview(config));
  await visit(browser, await (await vite.createServer(config)).listen());
});
