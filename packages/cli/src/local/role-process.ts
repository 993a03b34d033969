import type { ChildProcess } from "node:child_process";
import { BlindsortError, PeerError } from "@blindsort/errors";
import type { Outcome } from "@blindsort/party";
import { FileError } from "@blindsort/reader";
import type { Watch } from "../session.ts";
import { descriptorOf } from "./descriptors.ts";
import { forkRole } from "./fork-role.ts";
import type { Answer, Request, Requests } from "./messages.ts";
import { addPiece } from "./pieces.ts";

/** The launcher's handle on one process. It writes no file, so it is safe to kill at any time. */
export class RoleProcess {
  /** The records that a receiver or the orchestrator got. They are whole once it has answered. */
  readonly records: Outcome["records"] = [];
  readonly #child: ChildProcess;
  readonly #ended: Promise<void>;
  #waiting: { resolve(value: unknown): void; reject(error: unknown): void } | undefined;
  #death: PeerError | undefined;

  /** The process inherits the descriptors that `files` name, under the same numbers. */
  constructor(name: string, watch: Watch, files: readonly string[]) {
    const inputs = files.flatMap((file) => descriptorOf(file) ?? []);
    this.#child = forkRole(name, inputs);
    this.#child.on("message", (reply: Answer) => {
      if (reply.kind === "notice") watch.onNotice?.(reply.text);
      else if (reply.kind === "progress") watch.onProgress?.(reply.fraction, reply.questions);
      else if (reply.kind === "piece") addPiece(this.records, reply.piece);
      else if (reply.kind === "answer") this.#waiting?.resolve(reply.value);
      else this.#waiting?.reject(errorOf(reply));
    });
    this.#ended = new Promise((resolve) => {
      const end = (how: string): void => {
        this.#death ??= new PeerError(name, `The process of ${name} ${how}. Check that memory is free, and run again.`);
        this.#waiting?.reject(this.#death);
        resolve();
      };
      this.#child.on("exit", (code, signal) => end(signal ? `was killed by ${signal}` : `ended with code ${code}`));
      // A message that cannot be sent is followed by "exit". A process that never started is not.
      this.#child.on("error", ({ message }) => this.#child.pid ?? end(`could not be started (${message})`));
    });
  }

  /** One request at a time. */
  ask<Name extends keyof Requests>(name: Name, argument: Parameters<Requests[Name]>[0]): ReturnType<Requests[Name]> {
    return new Promise((resolve, reject) => {
      if (this.#death) throw this.#death;
      this.#waiting = { resolve, reject };
      this.#child.send({ name, argument } satisfies Request);
    }) as ReturnType<Requests[Name]>;
  }

  /** Resolves once the process is gone. */
  stop(): Promise<void> {
    this.#child.kill("SIGKILL");
    return this.#ended;
  }
}

function errorOf({ message, exitCode, problem }: Answer & { kind: "failure" }): Error {
  if (problem) return new FileError(problem, "author");
  return exitCode ? new BlindsortError(message, exitCode) : new Error(message);
}
