// The built page in Chromium, as its user meets it. Expected sizes come from how the parts are made.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, afterEach, before, test } from "node:test";
import { launch, serve } from "./browser.js";

let browser, page, server, url;
const faults = [];

const file = (name, contents) => ({
  name,
  mimeType: "application/octet-stream",
  buffer: Buffer.from(contents),
});

/** A brick in OBJ, turned about x and then about z, so that no side lies along an axis. */
function brick([a, b, c], shift = 0) {
  const vertices = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => {
    const [x, y, z] = [i & 1 ? a : 0, i & 2 ? b : 0, i & 4 ? c : 0];
    const [v, w] = [0.8 * y - 0.6 * z, 0.6 * y + 0.8 * z];
    return `v ${0.6 * x - 0.8 * v + shift} ${0.8 * x + 0.6 * v} ${w}\n`;
  });
  const faces = [
    [0, 2, 3, 1],
    [4, 5, 7, 6],
    [0, 1, 5, 4],
    [2, 6, 7, 3],
    [0, 4, 6, 2],
    [1, 3, 7, 5],
  ];
  return (
    vertices.join("") + faces.map((face) => `f ${face.map((i) => i - 8).join(" ")}\n`).join("")
  );
}

/** A binary PLY of points in a box of 7 × 5 × 3, the corners among them. */
function scan(count) {
  const points = new Float32Array(3 * count);
  const steps = [Math.SQRT2, Math.sqrt(3), Math.sqrt(5)];
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < 3; k++)
      points[3 * i + k] = (7 - 2 * k) * (i < 8 ? (i >> k) & 1 : (i * steps[k]) % 1);
  }
  const properties = ["x", "y", "z"].map((name) => `property float ${name}\n`).join("");
  const header = `ply\nformat binary_little_endian 1.0\nelement vertex ${count}\n${properties}end_header\n`;
  return Buffer.concat([Buffer.from(header), Buffer.from(points.buffer)]);
}

const idle = () => page.waitForSelector("#summary[aria-busy=false]");
const texts = async (selector) =>
  (await page.locator(selector).allTextContents()).map((text) => text.replace(/\s/g, " "));
const text = async (selector) => (await texts(selector))[0];

async function open(...files) {
  await page.setInputFiles("#picker", files);
  await idle();
}

async function set(settings) {
  for (const [name, value] of Object.entries(settings))
    await page.selectOption(`[name=${name}]`, value);
  await idle();
}

async function enterCarton(sides) {
  for (const [k, side] of sides.entries())
    await page.locator("[name=side]").nth(k).fill(String(side));
  await page.locator("[name=side]").nth(2).blur();
  await idle();
}

async function download(button) {
  const [saved] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  await idle();
  return { name: saved.suggestedFilename(), text: await readFile(await saved.path(), "utf8") };
}

function assertSpans(obj, expected) {
  const vertices = [...obj.matchAll(/^v (.*)/gm)].map((match) => match[1].split(" ").map(Number));
  const spans = [0, 1, 2].map(
    (k) => Math.max(...vertices.map((v) => v[k])) - Math.min(...vertices.map((v) => v[k])),
  );
  assert.deepEqual(
    spans.map((span) => Number(span.toFixed(4))),
    expected,
  );
}

before(async () => {
  ({ server, url } = await serve());
  browser = await launch();
  // A phone's size is also the quickest to draw in software.
  const context = await browser.newContext({ viewport: { width: 360, height: 640 } });
  context.on("request", (request) => {
    if (request.method() !== "GET" || !request.url().startsWith(url))
      faults.push(`request for ${request.url()}`);
  });
  page = await context.newPage();
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  await page.goto(url);
  await idle();
});

afterEach(async () => {
  await page.evaluate(() => {
    document.querySelector("form").reset();
    document.querySelector("#clear").click();
    document.querySelector("form").dispatchEvent(new Event("change"));
  });
  await idle();
  assert.deepEqual(faults.splice(0), []);
});

after(async () => {
  await browser?.close();
  server?.close();
});

test("opens on an example, drawn with its sides and its bound", async () => {
  assert.equal(await text("#size"), "120 × 64 × 48 mm");
  assert.deepEqual(await texts("#labels span"), ["120 mm", "64 mm", "48 mm"]);
  assert.match(await text("#verdict"), /No box around this part has a smaller volume/);
  const share = await page.evaluate(async () => {
    const canvas = document.querySelector("canvas");
    // A WebGL canvas can be read only in the frame that draws it.
    canvas.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft" }));
    await new Promise(requestAnimationFrame);
    const copy = new OffscreenCanvas(50, 50).getContext("2d");
    copy.drawImage(canvas, 0, 0, 50, 50);
    return (
      copy.getImageData(0, 0, 50, 50).data.filter((value, i) => i % 4 === 3 && value === 255)
        .length / 2500
    );
  });
  assert.ok(share > 0.05 && share < 0.6, `the part covers ${share} of the view`);
});

test("every container is described and labelled", async () => {
  await open(file("brick.obj", brick([12, 4, 3])));
  await set({ file_unit: "mm" });
  const cases = [
    ["cylinder", "Ø 5 × 12 mm", ["Ø 5 mm", "12 mm"]],
    ["ball", "Ø 13 mm", ["Ø 13 mm"]],
    ["ellipsoid", "20.785 × 6.9282 × 5.1962 mm", ["20.785 mm", "6.9282 mm", "5.1962 mm"]],
    ["parallelepiped", "12 × 4 × 3 mm", ["12 mm", "4 mm", "3 mm"]],
    ["hull", "8 corners", []],
  ];
  for (const [container, size, labels] of cases) {
    await set({ container });
    assert.deepEqual([await text("#size"), await texts("#labels span")], [size, labels]);
  }
  await set({ container: "capsule" });
  assert.match(await text("#size"), /^Ø 5[.\d]* × 1[67][.\d]* mm$/);
  assert.match(
    await text("#verdict"),
    /No capsule around it can bring its volume below [\d.]+ mm³/,
  );
});

test("the objective, the unit and keeping upright reach the library", async () => {
  await open(file("brick.obj", brick([254, 127, 50.8])));
  assert.equal(await text("#size"), "254 × 127 × 50.8");
  await set({ objective: "area", file_unit: "mm", unit: "in" });
  assert.equal(await text("#amount"), "Box surface 160 in²");
  await set({ up: "z" });
  assert.equal(await text("#size"), "10 × 5.2 × 4.6 in");
  assert.match(
    await text("#verdict"),
    /No upright box around this part has a smaller surface area/,
  );
});

test("a carton says whether the part fits, and the download is in that pose", async () => {
  await open(file("brick.obj", brick([30, 20, 10])));
  await set({ container: "fit" });
  await enterCarton([11, 31, 21]);
  assert.equal(await text("#verdict strong"), "Fits");
  assert.deepEqual(await texts("#labels span"), ["11 mm", "31 mm", "21 mm"]);
  assertSpans((await download("#save-part")).text, [10, 30, 20]);
  await enterCarton([8, 100, 100]);
  assert.match(await text("#verdict"), /^Does not fit.* 25% larger/);
  assert.ok(await page.isDisabled("#save-part"));
});

test("bodies make a table, with downloads", async () => {
  await open(file("pair.obj", brick([30, 20, 10]) + brick([9, 6, 3], 100)));
  await set({ split: "bodies" });
  assert.deepEqual(await texts("td"), [
    "pair.obj · 1",
    "30 × 20 × 10",
    "Box volume 6,000",
    "pair.obj · 2",
    "9 × 6 × 3",
    "Box volume 162",
  ]);
  await page.getByRole("button", { name: "pair.obj · 2" }).press("Enter");
  assert.deepEqual(await texts("#labels span"), ["9", "6", "3"]);

  const [titles, ...rows] = (await download("#save-table")).text
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  assert.deepEqual(
    rows.map((row) => Math.round(row[titles.indexOf("volume")])),
    [6000, 162],
  );
  const part = await download("#save-part");
  assert.equal(part.name, "aligned-pair-2.obj");
  assertSpans(part.text, [9, 6, 3]);
  assert.equal((await download("#save-container")).text.match(/^v /gm).length, 16);
});

test("a bad file does not stop the others, and names stay text", async () => {
  const name = "=1+1 <img src=x>.obj";
  const step = file("cad.step", "ISO-10303-21;\nHEADER;\n");
  await open(file("bad.obj", "v 1 2 3\nv 1 two 3\n"), step, file(name, brick([3, 2, 1])));
  const cells = await texts("td");
  assert.match(cells[2], /line 2/);
  assert.match(cells[5], /minbox box "cad.step"/);
  assert.deepEqual(cells.slice(6), [name, "3 × 2 × 1", "Box volume 6"]);
  await page.locator("#rows button").last().click();
  assert.equal(await text("#name"), name);
  assert.equal(await page.locator("main img").count(), 0);
  assert.match((await download("#save-table")).text, /^'=1\+1 <img src=x>\.obj,/m);
});

test("a dropped outline in survey coordinates gets its rectangle", async () => {
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(
      new File(["500000 6000000\n500008 6000006\n500005 6000010\n499997 6000004\n"], "plot.txt"),
    );
    return transfer;
  });
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await set({ container: "rect" });
  assert.deepEqual([await text("#size"), await text("#amount")], ["10 × 5", "Rectangle area 50"]);
});

test("the keyboard turns the view, and nothing is wider than a phone", async () => {
  const label = page.locator("#labels span").first();
  await page.focus("#open");
  await page.keyboard.press("Tab");
  const style = await label.getAttribute("style");
  await page.keyboard.press("ArrowRight");
  await page.waitForSelector(`#labels span:first-child:not([style="${style}"])`);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});

test("a large scan can be cancelled and resumed", async () => {
  // The click comes as soon as the work has started, however fast the machine is.
  await page.evaluate(() => {
    document.addEventListener("change", () => document.querySelector("#cancel").click(), {
      once: true,
    });
  });
  await open(file("scan.ply", scan(500_000)));
  assert.deepEqual([await text("#status"), await text("#size")], ["Cancelled", ""]);
  await page.getByRole("button", { name: "Resume" }).click();
  await idle();
  assert.equal(await text("#size"), "7 × 5 × 3");
});
