// The groups of options that several commands share.

import { MAX_CONTRIBUTORS } from "@blindsort/job";
import { OPTIMIZE_CHOICES, OT_CHOICES, OVERLAP_CHOICES, PARTY_ROWS_CHOICES, SECURITY_CHOICES } from "@blindsort/query";
import { DEFAULT_SCHEDULE, SCHEDULE_NAMES } from "@blindsort/schedule";
import type { Command } from "commander";
import { amount, destination, oneOf, repeated, repeatedList, tableDestination, wholeNumber } from "./arguments.ts";
import { checkForm } from "./results/tables.ts";
import { DEFAULT_TIMEOUT_SECONDS, DEFAULT_WAIT_SECONDS } from "./session.ts";

export function withExample(command: Command, ...lines: string[]): Command {
  return command.addHelpText("after", `\nExample:\n${lines.map((line) => `  ${line}`).join("\n")}`);
}

/** `security` says what --security defaults to. */
export function addJobOptions(command: Command, security: string): void {
  command
    .optionsGroup("Columns and order:")
    .option("--study <file>", "take the columns, several questions and other options from this YAML file")
    .option(
      "--by <column[:alpha][:desc]>",
      "sort key; repeat it for further keys. :alpha ignores case and accents",
      repeated,
    )
    .option("--column <name:type>", "declare a column, as in salary:int32; repeatable", repeated)
    .optionsGroup("What to reveal (by default, every row):")
    .option(
      "--select <a,b>",
      "the columns to reveal, in order; a key left out stays hidden. @owner is whose row it is",
      repeatedList,
    )
    .option("--top <k>", "reveal only the first K rows", wholeNumber(1))
    .option("--quantiles <p,q>", "reveal only the rows at these fractions, as in 0.25,0.5", repeatedList)
    .option("--interpolate", "give quantiles between two rows, as Excel's PERCENTILE.INC does")
    .option(
      "--at <position:a,b>",
      "reveal only these columns of the row at this position, from 1; repeatable",
      repeated,
    )
    .option("--ranks", "reveal to each owner the ranks of its own rows, and nothing else")
    .option("--fill <column:amount>", "an auction: accept rows in order until their quantities reach the amount")
    .optionsGroup("Groups and their figures:")
    .option("--group-by <column>", "answer within each group of rows; repeatable", repeated)
    .option("--count", "also reveal each group's number of rows; alone, it needs no --by")
    .option("--count-owners", "reveal each group's number of owners")
    .option("--sum <a,b>", "reveal each group's sum of these columns", repeatedList)
    .option("--mean <a,b>", "reveal each group's mean of these columns, and not their sum", repeatedList)
    .optionsGroup("What to withhold:")
    .option(
      "--min-rows <k>",
      "withhold each group with fewer rows (default: 5 for quantiles, counts, sums and means by group)",
      wholeNumber(1),
    )
    .option("--min-owners <k>", "withhold each group whose rows come from fewer owners", wholeNumber(1))
    .option("--max-share <p>", "withhold each group in which one owner has more than this share of the rows")
    .option(
      "--overlap <trim|allow>",
      "a study whose tables can be subtracted from each other: leave out the rows that would show, or accept that",
      oneOf(OVERLAP_CHOICES),
    )
    .optionsGroup("Who takes part:")
    .option("--max-rows <n>", "no owner may bring more rows", wholeNumber(1))
    .option(
      "--pad-rows <n>",
      "every owner shares exactly N rows, so that nobody learns how many are real",
      wholeNumber(1),
    )
    .option("--title <text>", "what the job is for; everyone is shown it")
    .option("--to <all|name,…>", "who receives the result: parties, or orchestrator (the default)", repeatedList)
    .option(
      "--min-contributors <k>",
      "take sealed files, from at least K contributors",
      wholeNumber(1, MAX_CONTRIBUTORS),
    )
    .option(
      "--party-rows <none|all>",
      "none: only contributors bring rows, and no party may add any (default: all, but none in a study with contributors)",
      oneOf(PARTY_ROWS_CHOICES),
    )
    .option(
      "--security <level>",
      `malicious, to catch a party that cheats, or semi-honest (default: ${security})`,
      oneOf(SECURITY_CHOICES),
    )
    .optionsGroup("How to compute:")
    .option("--schedule <name>", `${SCHEDULE_NAMES.join(", ")} (default: ${DEFAULT_SCHEDULE})`, oneOf(SCHEDULE_NAMES));
  addPaperOptions(command);
  command
    .option("--optimize <goal>", "comparison circuit: bytes, rounds or auto (default: auto)", oneOf(OPTIMIZE_CHOICES))
    .option(
      "--ot <kind>",
      "two parties' oblivious transfer: softspoken, ferret or auto (default: auto)",
      oneOf(OT_CHOICES),
    )
    .option("--seed <text>", "fix the public schedule, to reproduce a run");
}

export function addParticipantOptions(command: Command): void {
  command
    .option(
      "--party <name,url,fingerprint>",
      "a party; give it two or three times. Without a URL it opens no port. For contributors, give its token",
      repeated,
    )
    .option(
      "--orchestrator <[url,]fingerprint>",
      "who receives the result; with a URL it listens. Optional with --to or --ranks",
      repeated,
    )
    .option("--inviter <name>", "take only contributors invited by this party, or by the orchestrator");
}

export function addHelperOption(command: Command): void {
  command.option("--helper", "with one or two files: add a third party without rows, for the faster engine");
}

export function addPaperOptions(command: Command): void {
  command
    .option("--repetitions <c>", "shellsort-paper: matchings for each pair of regions (default: 1)", wholeNumber(1))
    .option("--cleanup", "shellsort-paper: end with the shaker of Pratt sorters");
}

/** `verb` says what the command does about such a link. */
export function addLinkOptions(command: Command, verb: string): void {
  command
    .option("--rtt <ms>", `${verb} links with this round-trip time`, amount)
    .option("--bandwidth <mbit>", `${verb} links with this many Mbit/s`, amount);
}

export function addFormatOptions(command: Command): void {
  command
    .option("--format <format>", "csv or json (default: csv, or json for an --output named so)", oneOf(["csv", "json"]))
    .option("--no-escape", "do not put ' before text that a spreadsheet would run as a formula")
    .hook("preAction", () => checkForm(command.opts()));
}

export function addOutputOptions(command: Command, outputHelp: string, heading = "Output options:"): void {
  command.optionsGroup(heading).option("--output <file>", outputHelp, tableDestination);
  addFormatOptions(command);
  command
    .option("--stats <file>", "write the rounds, bytes and time as JSON", destination)
    .option("--report <file>", "write an HTML page: the result, who learned what and the cost", destination);
}

export function addTimeoutOption(command: Command): void {
  command.option("--timeout <seconds>", "how long a peer may stay silent", amount, DEFAULT_TIMEOUT_SECONDS);
}

export function addPeerOptions(command: Command): void {
  command
    .requiredOption("--job <file>", "the job file from blindsort init")
    .requiredOption("--key <file>", "your key file from blindsort keygen")
    .option("--listen <host:port>", "where to listen, if not on the port of your address in the job")
    .option("--wait <seconds>", "how long to wait for peers to appear", amount, DEFAULT_WAIT_SECONDS);
  addProxyOption(command);
  addTimeoutOption(command);
}

export function addProxyOption(command: Command): void {
  command.option(
    "--proxy <url>",
    "dial through this HTTP CONNECT proxy, as in http://user:password@proxy.example:3128",
  );
}
