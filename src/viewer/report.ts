// The table of parts, and the summary of the chosen one.
import { create, find } from "./dom";
import type { Job, Row } from "./types";
import { describe } from "./words";

// More would make the page slow. The CSV has them all.
const mostRows = 1000;

export function showSummary(row: Row, job: Job) {
  const { size, amount, title, text, tone = "" } = describe(row, job);
  const notices = [...(row.measurement?.notices ?? [])];
  if (row.measurement && !row.measurement.results[row.index].unit) {
    notices.push("The file declares no unit. You can choose one below.");
  }
  find("#name").textContent = row.name;
  find("#size").textContent = size;
  find("#amount").textContent = amount;
  find("#verdict").replaceChildren(create("strong", title), text);
  find("#verdict").dataset.tone = tone;
  find("#notices").replaceChildren(...notices.map((notice) => create("li", notice)));
}

export function markRow(chosen: number) {
  [...find("#rows").children].forEach((line, i) => (line.ariaCurrent = String(i === chosen)));
}

export function showTable(rows: Row[], job: Job, choose: (index: number) => void) {
  const body = find<HTMLTableSectionElement>("#rows");
  const focused = [...body.rows].findIndex((line) => line.contains(document.activeElement));
  const lines = rows.slice(0, mostRows).map((row, i) => {
    const { size, amount, title, text, tone = "" } = describe(row, job);
    const outcome = row.error ? text : job.command === "fit" ? title : amount || title;
    const line = create(
      "tr",
      create("td", create("button", row.name)),
      create("td", size),
      create("td", outcome),
    );
    line.dataset.tone = tone;
    line.onclick = () => choose(i);
    return line;
  });
  body.replaceChildren(...lines);
  lines[focused]?.querySelector("button")?.focus();
  find("#parts").hidden = rows.length < 2;
  find("#more").textContent =
    rows.length > mostRows ? `The CSV has ${rows.length - mostRows} more.` : "";
}
