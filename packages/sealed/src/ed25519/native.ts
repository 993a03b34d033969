// Ed25519 (RFC 8032) from Node's own crypto. It gives the same bytes as the portable one, which is many times slower.

import { createPrivateKey, createPublicKey, type KeyObject, sign as signWith, verify as verifyWith } from "node:crypto";

/** What precedes the 32 bytes of an Ed25519 key in PKCS #8 (RFC 8410). */
const PKCS8_START = Buffer.from("302e020100300506032b657004220420", "hex");

function privateKeyOf(secret: Uint8Array): KeyObject {
  return createPrivateKey({ key: Buffer.concat([PKCS8_START, secret]), format: "der", type: "pkcs8" });
}

export function getPublicKey(secret: Uint8Array): Uint8Array {
  return Buffer.from(privateKeyOf(secret).export({ format: "jwk" }).x as string, "base64url");
}

export function sign(message: Uint8Array, secret: Uint8Array): Uint8Array {
  return signWith(null, message, privateKeyOf(secret));
}

export function verify(signature: Uint8Array, message: Uint8Array, publicKey: Uint8Array): boolean {
  const key = { kty: "OKP", crv: "Ed25519", x: Buffer.from(publicKey).toString("base64url") };
  return verifyWith(null, message, createPublicKey({ key, format: "jwk" }), signature);
}
