// Opens the shared folders to the roles' group, and clears away the last run so that nothing stale is taken for new.
import { chmodSync, chownSync, mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { BOARD } from "./board.js";

const PARTIES = ["alpha", "beta", "gamma"];
const ROLES_GROUP = 65532;

/** Whoever owns out/ on the host keeps it, and so may read and delete whatever the roles write. */
const { uid: owner } = statSync("/out");

/** @param {string} folder */
function openToRoles(folder) {
  mkdirSync(folder, { recursive: true });
  chownSync(folder, owner, ROLES_GROUP);
  chmodSync(folder, statSync(folder).mode | 0o070);
}

const ownFolders = ["ranks", "to"].flatMap((kind) => [
  `/out/${kind}`,
  ...PARTIES.map((name) => `/out/${kind}/${name}`),
]);
for (const folder of [BOARD, "/out", ...ownFolders]) openToRoles(folder);

const notes = readdirSync(BOARD).map((name) => `${BOARD}/${name}`);
const ownResults = ownFolders.flatMap((folder) =>
  readdirSync(folder).flatMap((name) =>
    /^(ranks|sorted)\.csv$|^result\.xlsx$|\.reply$/.test(name) ? `${folder}/${name}` : [],
  ),
);
for (const path of [...notes, "/out/sorted.csv", "/out/result.xlsx", "/out/stats.json", ...ownResults])
  rmSync(path, { force: true });
