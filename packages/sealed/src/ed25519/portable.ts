import { ed25519 } from "@noble/curves/ed25519.js";

export const { getPublicKey, sign } = ed25519;

export function verify(signature: Uint8Array, message: Uint8Array, publicKey: Uint8Array): boolean {
  return ed25519.verify(signature, message, publicKey, { zip215: false });
}
