// What the launcher of a local run and its processes tell each other. No share travels this way.

import type { Job } from "@blindsort/job";
import type { Outcome, Reply, Session } from "@blindsort/party";
import type { ColumnRequest } from "@blindsort/query";
import type { Problem, ReadOptions, Sought, Survey } from "@blindsort/reader";
import type { NamedBytes } from "@blindsort/sealed";
import type { CopiedTable } from "./copied-table.ts";
import type { Piece } from "./pieces.ts";

/** The part of a session that can be sent to another process. */
export type Terms = Pick<Session, "job" | "identity" | "waitSeconds" | "timeoutSeconds" | "shape" | "local">;

export interface OwnFile {
  path: string;
  options: ReadOptions;
}

/** Each request that a process takes, and its answer. A party gets the first three, and the contributors `read` and the next two. */
export interface Requests {
  read(asked: { files: OwnFile[]; request: ColumnRequest; sought: Sought[] }): Promise<Survey[]>;
  listen(asked: { identity: Terms["identity"]; sealed: boolean }): Promise<{ port: number; sealKey?: string }>;
  party(asked: { terms: Terms; sealed?: NamedBytes[] }): Promise<{ ranked?: CopiedTable; replies: Reply[] }>;
  seal(asked: { job: Job; names: string[] }): Promise<NamedBytes[]>;
  open(replies: Reply[]): Promise<CopiedTable[]>;
  orchestrate(terms: Terms): Promise<Omit<Outcome, "records">>;
}

export interface Request {
  name: keyof Requests;
  argument: unknown;
}

export type Answer =
  | { kind: "answer"; value: unknown }
  | { kind: "piece"; piece: Piece }
  | { kind: "failure"; message: string; exitCode?: 2 | 3; problem?: Problem }
  | { kind: "notice"; text: string }
  | { kind: "progress"; fraction: number; questions?: string };
