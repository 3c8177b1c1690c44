// Runs each task that the page asks for, and answers with its progress and its outcome.
import type { Progress } from "./types";

export type Reply = { stage: string; amount: number } | { value: unknown } | { error: string };

const millisecondsBetweenReports = 100;

const reply = (message: Reply) => self.postMessage(message);

let reportedAt = 0;
const progress: Progress = (stage, amount) => {
  if (performance.now() - reportedAt > millisecondsBetweenReports) {
    reportedAt = performance.now();
    reply({ stage, amount });
  }
};

self.onmessage = async ({
  data,
}: MessageEvent<{ task: "measure" | "align" | "csv"; input: never }>) => {
  try {
    // A static import would wait for the WebAssembly before the handler is set, and lose messages.
    const tasks = await import("./tasks");
    reply({ value: await tasks[data.task](data.input, progress) });
  } catch (error) {
    reply({ error: error instanceof Error ? error.message : String(error) });
  }
};
