// An interrupted command may exit without unwinding, and then no `finally` runs.

const tasks = new Set<() => void>();

function runAll(): void {
  for (const task of [...tasks].reverse()) task();
}

/** Runs `task` if the process exits before the returned function is called. The latest task runs first. */
export function atExit(task: () => void): () => void {
  if (tasks.size === 0) process.on("exit", runAll);
  tasks.add(task);
  return () => {
    tasks.delete(task);
    if (tasks.size === 0) process.off("exit", runAll);
  };
}
