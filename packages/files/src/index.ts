export { keepPrivate } from "./keep-private.ts";
export { renameFile } from "./rename.ts";
