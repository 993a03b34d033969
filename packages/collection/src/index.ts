export type { Expected } from "./expected.ts";
export { openInbox } from "./inbox.ts";
export { type Line, listInbox } from "./listing.ts";
export { closeMailbox } from "./mailbox/closing.ts";
export { RemoteMailbox } from "./mailbox/remote.ts";
