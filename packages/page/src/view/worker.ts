import { wrap } from "comlink";
import { TASKS, type Tasks } from "../work/tasks.ts";

/** From file://, a worker can start only from a blob. Where a host's own policy forbids that, the page does the work. */
export function startWorker(script: string): Tasks {
  let worker: Worker;
  try {
    worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
  } catch {
    // WebKit refuses at once, and the others by an event.
    return TASKS;
  }
  const remote = wrap(worker) as unknown as Tasks;
  const failed = new Promise((resolve) => worker.addEventListener("error", resolve));
  const either =
    <Inputs extends unknown[], Output>(pick: (tasks: Tasks) => (...inputs: Inputs) => Promise<Output>) =>
    (...inputs: Inputs): Promise<Output> =>
      Promise.race([pick(remote)(...inputs), failed.then(() => pick(TASKS)(...inputs))]);
  return {
    inspect: either(({ inspect }) => inspect),
    seal: either(({ seal }) => seal),
    open: either(({ open }) => open),
  };
}
