// The page's state: the open files, what is known of each, and the chosen part.
import { Cancelled, cancel, perform } from "./background";
import exampleUrl from "./bracket.3mf?url";
import { find, save } from "./dom";
import { markRow, showSummary, showTable } from "./report";
import { readJob, watchSettings } from "./settings";
import type { Progress, Row } from "./types";
import { View } from "./view";

type Entry = Pick<Row, "file" | "measurement" | "error">;

const example = new File([await (await fetch(exampleUrl)).blob()], "example.3mf");
const view = openView();
let entries: Entry[] = [];
let rows: Row[] = [];
let chosen = 0;
let job = readJob();
let isBusy = false;

const isWaiting = (entry: Entry) => !entry.measurement && entry.error === undefined;

function openView() {
  try {
    return new View();
  } catch {
    find("#hint").textContent =
      "This browser has no WebGL, so it can measure parts but not draw them.";
    return undefined;
  }
}

function rowsOf(entry: Entry): Row[] {
  const { name } = entry.file;
  const labels = entry.measurement?.results.map(({ label }) => label) ?? [undefined];
  return labels.map((label, index) => ({
    ...entry,
    index,
    name: label === undefined ? name : `${name} · ${label}`,
  }));
}

function showButtons() {
  const { measurement, index } = rows[chosen];
  const fits = measurement?.results[index].fits;
  const isPaused = !isBusy && entries.some(isWaiting);
  find<HTMLButtonElement>("#save-table").disabled =
    isBusy || !entries.some((entry) => entry.measurement);
  find<HTMLButtonElement>("#save-part").disabled =
    isBusy || !measurement || fits === false || fits === null;
  find<HTMLButtonElement>("#save-container").disabled = !measurement;
  find("#clear").hidden = entries[0].file === example;
  find("#activity").hidden = !isBusy && !isPaused;
  find("#progress").hidden = isPaused;
  find("#cancel").textContent = isPaused ? "Resume" : "Cancel";
  if (isPaused) find("#status").textContent = "Cancelled";
  find("#summary").ariaBusy = String(isBusy);
}

function choose(index: number) {
  chosen = index;
  markRow(index);
  showSummary(rows[index], job);
  view?.show(rows[index], job);
  showButtons();
}

/** Lists the entries again. The choice stays with its file, whose parts may have changed. */
function showEntries(wanted: Pick<Row, "file" | "index"> = rows[chosen]) {
  const before = rows[chosen];
  rows = entries.flatMap(rowsOf);
  chosen = rows.findLastIndex((row) => row.file === wanted.file && row.index <= wanted.index);
  showTable(rows, job, choose);
  const { measurement } = rows[chosen];
  if (measurement && measurement === before?.measurement) markRow(chosen);
  else choose(chosen);
}

/** A search reports the share of its work limit that it has used, which for most stays near 0. */
function progressOf(name: string): Progress {
  const bar = find<HTMLProgressElement>("#progress");
  find("#status").textContent = `Reading ${name}`;
  bar.removeAttribute("value");
  return (stage, amount) => {
    const isSearching = stage === "searching";
    find("#status").textContent = isSearching
      ? `Measuring ${name}`
      : `Reading ${name}: ${amount.toLocaleString("en")} points`;
    if (isSearching && amount > 0.01) bar.value = amount;
    else bar.removeAttribute("value");
  };
}

function setBusy(value: boolean) {
  isBusy = value;
  showButtons();
}

/** Whoever cancels the work also decides whether the page stays busy. */
async function measureWaiting() {
  find("#download-error").textContent = "";
  setBusy(true);
  for (const entry of entries.filter(isWaiting)) {
    const { file } = entry;
    try {
      entry.measurement = await perform("measure", { file, job }, progressOf(file.name));
    } catch (error) {
      if (error instanceof Cancelled) return;
      entry.error = (error as Error).message;
    }
    showEntries();
  }
  setBusy(false);
}

/** Opens these files after the entries that are kept. */
function open(files: File[], kept = entries.filter(({ file }) => file !== example)) {
  if (files.length === 0) return;
  entries = [...kept, ...files.map((file) => ({ file }))];
  showEntries({ file: files[0], index: 0 });
  void measureWaiting();
}

async function download(make: () => Promise<{ name: string; blob: Blob }>) {
  const button = document.activeElement as HTMLElement;
  find("#download-error").textContent = "";
  setBusy(true);
  try {
    const { name, blob } = await make();
    save(name, blob);
  } catch (error) {
    if (error instanceof Cancelled) return;
    find("#download-error").textContent = (error as Error).message;
  }
  setBusy(false);
  // Disabling the button took the keyboard's focus from it.
  if (document.activeElement === document.body) button.focus();
}

watchSettings(() => {
  job = readJob();
  entries = entries.map(({ file }) => ({ file }));
  showEntries();
  void measureWaiting();
});

const picker = find<HTMLInputElement>("#picker");
picker.onchange = () => {
  open([...picker.files!]);
  picker.value = "";
};
find("#open").onclick = () => picker.click();
find("#clear").onclick = () => open([example], []);
find("#cancel").onclick = () => {
  if (!isBusy) return measureWaiting();
  cancel();
  setBusy(false);
};

window.ondragover = (event) => {
  event.preventDefault();
  document.body.classList.add("dropping");
};
window.ondragleave = () => document.body.classList.remove("dropping");
window.ondrop = (event) => {
  event.preventDefault();
  document.body.classList.remove("dropping");
  open([...event.dataTransfer!.files]);
};

find("#save-table").onclick = () =>
  download(async () => {
    const results = entries.flatMap(({ measurement }) => measurement?.results ?? []);
    const text = await perform("csv", results, progressOf("the results"));
    return { name: "minbox.csv", blob: new Blob([text], { type: "text/csv" }) };
  });
find("#save-part").onclick = () => {
  const { file, index } = rows[chosen];
  return download(() => perform("align", { file, job, index }, progressOf(file.name)));
};
find("#save-container").onclick = () => {
  const { file, measurement } = rows[chosen];
  save(`container-${file.name.replace(/\.[^.]*$/, "")}.obj`, measurement!.containersFile);
};

open([example]);
