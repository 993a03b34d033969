export {
  checkStart,
  claimsToBe,
  DIGEST_BYTES,
  type Kind,
  type NamedBytes,
  START_BYTES,
  shortDigest,
} from "./container.ts";
export { checkTakesContributors, openReply, type Sealed, seal } from "./contributor.ts";
export { deriveSealKey, type SealKey } from "./envelope.ts";
export { type Invitation, invite, LinkError, readLink } from "./invitation.ts";
export { type Carrier, MAX_CONTACT_LENGTH, MailboxClient, MailboxError, type MailboxFault } from "./mailbox/client.ts";
export {
  type Asker,
  type Credentials,
  REFUSALS,
  type Refusal,
  ROUTES,
  type Route,
  SIGNATURE_HEADER,
  type Standing,
  whoAsks,
} from "./mailbox/requests.ts";
export { contributorName, fileNameFor, foldName, isContributorName, MAX_NAME_BYTES } from "./names.ts";
export { formatReceipt, parseReceipt, type Receipt } from "./receipt.ts";
export { addresseeOf, draftReply, replyMasks, TAG_BYTES } from "./reply.ts";
export {
  isForAnotherJob,
  type Label,
  maxSealedBytes,
  partsOf,
  readLabel,
  type Unsealed,
  unseal,
} from "./sealed-file.ts";
export { partsHeldBy } from "./seeds.ts";
export { takenName } from "./terms.ts";
