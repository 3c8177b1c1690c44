// The page's side of the worker, which does one task at a time.
import type * as tasks from "./tasks";
import type { Progress } from "./types";
import type { Reply } from "./worker";

type Tasks = typeof tasks;

export class Cancelled extends Error {}

let worker: Worker | undefined;
let abandon: ((reason: Error) => void) | undefined;

/** Ends the task under way, if there is one. The library is synchronous, so its worker must go. */
export function cancel(reason: Error = new Cancelled()) {
  if (abandon) {
    abandon(reason);
    worker?.terminate();
    worker = abandon = undefined;
  }
}

/** Takes the place of any task under way, which rejects with Cancelled. */
export function perform<Name extends keyof Tasks>(
  task: Name,
  input: Parameters<Tasks[Name]>[0],
  progress?: Progress,
) {
  cancel();
  return new Promise<Awaited<ReturnType<Tasks[Name]>>>((resolve, reject) => {
    abandon = reject;
    worker ??= new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.onerror = () => cancel(new Error("the library could not be started; reload the page"));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("stage" in data) {
        progress?.(data.stage, data.amount);
      } else if ("error" in data) {
        // The failure may have been a lack of memory, so the next file gets a fresh worker.
        cancel(new Error(data.error));
      } else {
        abandon = undefined;
        resolve(data.value as Awaited<ReturnType<Tasks[Name]>>);
      }
    };
    worker.postMessage({ task, input });
  });
}
