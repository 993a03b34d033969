export { connectMesh } from "./connect.ts";
export { generateIdentity, type Identity } from "./identity.ts";
export { readKeyFile, writeKeyFile } from "./key-file.ts";
export type { Meter } from "./link.ts";
export { type Listener, listen } from "./listener.ts";
export type { Mesh } from "./mesh.ts";
export type { LinkShape, MeshOptions, Peer } from "./options.ts";
export { checkProxy } from "./proxy.ts";
export { Unreached, type WebOptions, webClient } from "./web.ts";
