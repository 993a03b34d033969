// The contributor's rows, what it has said about them, and what came of that.

import { useRef, useState } from "preact/hooks";
import type { Answers, Said } from "../answers.ts";
import type { Inspection } from "../work/inspect.ts";
import type { Entry } from "../work/own-table.ts";
import type { Visit } from "./visit.ts";

export interface Interview extends Said {
  entry?: Entry;
  /** While `busy`, it is that of the answers before. */
  inspection?: Inspection;
  busy: boolean;
}

export interface Interviewer {
  interview: Interview;
  choose(entry: Promise<Entry | undefined>): void;
  /** Takes rows that are still being typed. They are inspected once `settled` is asked for. */
  draft(entry: Entry | undefined): void;
  answer(id: string, answer: string): void;
  set(id: string, answer: string): void;
  /** The interview once its entry has been inspected. */
  settled(): Promise<Interview>;
}

/** Settings that count lines or name columns would misread a file in which those have moved. */
const isOfAnyFile = (id: string): boolean => ["decimal", "dateOrder", "timezone", "encoding", "missing"].includes(id);

const only = (answers: Answers, wanted: (id: string) => boolean): Answers =>
  Object.fromEntries(Object.entries(answers).filter(([id]) => wanted(id)));

export function useInterview({ job, tasks }: Visit): Interviewer {
  const [interview, show] = useState<Interview>({ answers: {}, settings: {}, busy: false });
  const latest = useRef({ interview, done: Promise.resolve() });

  function begin(start: Interview, coming: Promise<Entry | undefined>): void {
    const turn = { interview: { ...start, busy: true }, done: Promise.resolve() };
    turn.done = coming.then(async (entry) => {
      if (latest.current !== turn) return;
      const { answers, settings } = start;
      const inspection = entry && (await tasks.inspect(job, entry, { answers, settings }));
      // A setting may make the file unreadable, and must not take its own control away with that.
      const stranded = start.inspection?.settings.filter(
        ({ id }) => settings[id] && inspection?.settings.every((other) => other.id !== id),
      );
      inspection?.settings.unshift(...(stranded ?? []));
      turn.interview = { entry, answers, settings, inspection, busy: false };
      if (latest.current === turn) show(turn.interview);
    });
    latest.current = turn;
    show(turn.interview);
  }

  const now = (): Interview => latest.current.interview;
  const afresh = (): Interview => ({
    answers: now().answers,
    settings: only(now().settings, isOfAnyFile),
    busy: false,
  });
  const reread = (change: Partial<Said>): void => begin({ ...now(), ...change }, Promise.resolve(now().entry));
  return {
    interview,
    choose: (entry) => begin(afresh(), entry),
    draft(entry) {
      latest.current = { interview: { ...afresh(), settings: {}, entry }, done: Promise.resolve() };
      show(now());
    },
    answer(id, answer) {
      // Another sheet has other lines and columns.
      const settings = id === "sheet" ? only(now().settings, isOfAnyFile) : now().settings;
      reread({ answers: { ...now().answers, [id]: answer }, settings });
    },
    set(id, answer) {
      const kept = id === "sheet" || id === "delimiter" ? only(now().settings, isOfAnyFile) : now().settings;
      reread({ settings: { ...kept, [id]: answer } });
    },
    async settled() {
      if (now().entry && !now().inspection && !now().busy) reread({});
      while (now().busy) await latest.current.done;
      return now();
    },
  };
}
