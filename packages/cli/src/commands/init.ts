import { stat } from "node:fs/promises";
import { type Column, parseType, showControls, showType } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { checkJob, formatJob, givesRanks, type Job, queryOf, receiversOf } from "@blindsort/job";
import { cautions, makeInquiry, onlyMeasures, requestColumns, type StudyOptions, withLabels } from "@blindsort/query";
import { inferTypes, surveyColumns, wordedFor, wordNote } from "@blindsort/reader";
import type { Command } from "commander";
import { announce, warnOfFreeText, warnOfSecondKey } from "../announce.ts";
import { checkDestinations } from "../files/destinations.ts";
import { readTableFile } from "../files/table-file.ts";
import { writeWhole } from "../files/write-whole.ts";
import { killable } from "../interruption.ts";
import { isLoopback } from "../listening.ts";
import { keyCommands, mailboxCommands, OPEN_COMMAND, participantCommands, sealCommands } from "../next-steps.ts";
import { addJobOptions, addLinkOptions, addParticipantOptions, withExample } from "../options.ts";
import { print } from "../output.ts";
import { type ParticipantFlags, parseParticipants } from "../participants.ts";
import { addReadOptions, type ReadFlags, readOptionsFor } from "../read-options.ts";
import { type StudyOption, withStudy } from "../study/with-study.ts";
import { note, paragraph } from "../terminal.ts";

/** What `auto` plans for between machines, unless the options say otherwise. */
const INTERNET = { rtt: 20, bandwidth: 100 };

type InitFlags = StudyOptions &
  StudyOption &
  ReadFlags &
  ParticipantFlags & { title?: string; like?: string; out: string };

export function addInit(program: Command, signal: AbortSignal): void {
  const command = program
    .command("init")
    .summary("write the job file that all participants agree on")
    .description("Write the job file that all participants agree on, and print the command that each runs next.");
  addParticipantOptions(command);
  command
    .option("--like <file>", "infer undeclared columns from this sample, with room to spare")
    .option("--out <file>", "where to write the job", "job.json")
    .action((flags: InitFlags) => init(flags, signal));
  addJobOptions(command, "malicious with three parties and no --seed");
  addLinkOptions(command, "plan for");
  addReadOptions(command, "Reading options, for --like:");
  withExample(
    command,
    "blindsort init --party alpha,wss://alpha.example:7001,FINGERPRINT \\",
    "  --party beta,wss://beta.example:7001,FINGERPRINT --orchestrator FINGERPRINT \\",
    "  --column salary:int32 --by salary --quantiles 0.5 --out job.json",
  );
}

async function init(flags: InitFlags, signal: AbortSignal): Promise<void> {
  const job = await withStudy(flags, makeJob);
  const replaces = (await stat(flags.out).catch(() => undefined))?.isFile();
  await writeWhole(flags.out, [formatJob(job)], signal);

  const columns = job.columns.map(({ name, type }) => `${name}:${showType(parseType(type))}`).join(", ");
  note(`Wrote ${flags.out}, with ${columns ? `the columns ${columns}` : "no column"}.`);
  if (replaces) note("It replaces an earlier file of that name.");
  announce(job);
  for (const warning of cautions(queryOf(job))) paragraph(warning);
  if (job.minContributors !== undefined && job.partyRows !== "none") {
    paragraph(
      "Warning: parties may add rows to this survey. One that adds made-up rows can lift a group over its minimums, " +
        "and read contributors' real values. Unless the parties have rows of their own, add --party-rows none.",
    );
  }
  warnOfSecondKey(job);
  warnOfFreeText(job);
  if (job.inviter !== undefined && receiversOf(job).includes(job.inviter)) {
    paragraph(
      "Warning: the inviter also receives the result. It could invite made-up contributors to lift a group over its " +
        "minimums, and read the real values. Choose an inviter that receives nothing.",
    );
  }

  const show = (heading: string, commands: readonly string[]): Promise<void> => {
    paragraph(heading);
    return print(commands.map((line) => `${showControls(line)}\n`));
  };
  const sealed = job.minContributors !== undefined;
  if (sealed) {
    await show(
      "Before it gives contributors that code, each party finds its own token in the job:",
      keyCommands(job, flags.out),
    );
  }
  const byHand = sealed && job.inviter === undefined;
  if (byHand) {
    await show(
      "Each contributor seals its rows with the first command, or in the page that the second writes:",
      sealCommands(flags.out),
    );
  } else if (sealed) {
    await show(
      "With your mailbox's address in place of survey.example, make the links, collect the files, and at last close:",
      mailboxCommands(job, flags.out),
    );
  }
  const send = byHand ? ", and every sealed file to every party's inbox" : "";
  await show(
    `Send the job file to every participant${send}. Then they run these commands, in any order:`,
    participantCommands(job, flags.out),
  );
  if (byHand && givesRanks(job))
    await show("Any party sends each contributor its reply, to open in the page or with:", [OPEN_COMMAND]);
}

async function makeJob(flags: InitFlags): Promise<Job> {
  const participants = parseParticipants(flags);
  const { parties } = participants;
  await checkDestinations([flags.out], [flags.like, flags.study]);
  const options: StudyOptions = {
    ...(parties.every(({ url }) => url === undefined || isLoopback(url)) ? {} : INTERNET),
    security: parties.length === 3 && flags.seed === undefined ? "malicious" : "semi-honest",
    ...flags,
  };
  const question = makeInquiry(options, await findColumns(flags), flags.like ?? declaredIn(flags));
  return checkJob({ title: flags.title, ...participants, ...question });
}

function declaredIn({ study }: InitFlags): string {
  return study === undefined ? "the columns declared with --column" : "the study's columns that have a type";
}

async function findColumns(flags: InitFlags): Promise<Column[]> {
  const request = requestColumns(flags);
  const { expected, declared } = request;
  if (flags.like === undefined) {
    if (declared.length > 0 || flags.questions || (onlyMeasures(flags) && !flags.groupBy)) return declared;
    throw new InputError("The job has no columns. Declare each with --column NAME:TYPE, or give a sample with --like.");
  }
  const table = await readTableFile(
    flags.like,
    readOptionsFor([flags.like], flags)[0],
    withLabels(expected, flags),
  ).catch((error) => {
    throw wordedFor("author", error);
  });
  for (const text of table.notes.map(wordNote)) note(text);
  const { columns, notes } = await killable(() => inferTypes([surveyColumns(table, request)], request, true));
  for (const text of notes.map(wordNote)) note(text);
  return columns;
}
