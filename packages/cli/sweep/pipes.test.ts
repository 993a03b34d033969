import { expect, test } from "vitest";
import { Desk, expectFailure, succeeded } from "../test/desk.ts";

test.concurrent("standard input and a shell's <(…) are inputs, and their ranks get usable names", async (context) => {
  const desk = new Desk(context);
  succeeded(await desk.bash("echo 20 | blindsort run - <(echo 10) --helper --ranks --output ranks --format json"));
  expect(desk.list("ranks").map((name) => [name, JSON.parse(desk.read(`ranks/${name}`))])).toEqual([
    ["input1.json", [{ value: 20, rank: 2 }]],
    ["input2.json", [{ value: 10, rank: 1 }]],
  ]);
});

test.concurrent("an error says which pipe it is about", async (context) => {
  const ended = await new Desk(context).bash(
    "blindsort run /dev/fd/3 /dev/fd/4 --by pay 3< <(echo pay) 4< <(echo wage)",
  );
  expectFailure(ended, 2, "/dev/fd/4");
});

test.concurrent.for([
  ["- /dev/fd/987", "/dev/fd/987 does not exist"],
  ["- /dev/stdin", "Only one party can read standard input"],
])("run %s is refused, and does not hang", async ([files, message], context) => {
  expectFailure(await new Desk(context).run(`run ${files}`), 2, message);
});
