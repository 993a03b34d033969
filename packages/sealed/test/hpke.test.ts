// The test vector of RFC 9180, appendix A.2.1: DHKEM(X25519, HKDF-SHA256), HKDF-SHA256 and ChaCha20Poly1305 in base mode.

import { AEAD_ChaCha20Poly1305, KDF_HKDF_SHA256 } from "@panva/hpke-noble";
import { CipherSuite } from "hpke";
import { expect, test } from "vitest";
import { X25519 as native } from "../src/kem/native.ts";
import { X25519 as portable } from "../src/kem/portable.ts";
import { suite as shipped } from "../src/suite.ts";

const hex = (text) => Uint8Array.from(Buffer.from(text, "hex"));
const ikmR = hex("1ac01f181fdf9f352797655161c58b75c656a6cc2716dcb66372da835542e1df");
const pkRm = hex("4310ee97d88cc1f088a5576c77ab0cf5c3ac797f3d95139c6c84b5429c59662a");
const enc = hex("1afa08d3dec047a643885163f1180476fa7ddb54c6a8029ea33f95796bf2ac4a");
const ct = hex("1c5250d8034ec2b784ba2cfd69dbdb8af406cfe3ff938e131f0def8c8b60b4db21993c62ce81883d2dd1b51a28");
const pt = hex("4265617574792069732074727574682c20747275746820626561757479");
const context = { info: hex("4f6465206f6e2061204772656369616e2055726e"), aad: hex("436f756e742d30") };

const SUITES = {
  native: new CipherSuite(native, KDF_HKDF_SHA256, AEAD_ChaCha20Poly1305),
  portable: new CipherSuite(portable, KDF_HKDF_SHA256, AEAD_ChaCha20Poly1305),
  shipped,
};

test.for(Object.entries(SUITES))("the %s suite derives the vector's key and opens its message", async ([, suite]) => {
  const pair = await suite.DeriveKeyPair(ikmR, true);
  expect(await suite.SerializePublicKey(pair.publicKey)).toEqual(pkRm);
  expect(await suite.Open(pair, enc, ct, context)).toEqual(pt);
});

// A sender's key is fresh each time, so it is held to the receivers that the vector has checked.
test.for([
  ["native", "portable"],
  ["portable", "native"],
])("what the %s suite seals, the %s one opens", async ([from, to]) => {
  const sealed = await SUITES[from].Seal(await SUITES[from].DeserializePublicKey(pkRm), pt, context);
  const pair = await SUITES[to].DeriveKeyPair(ikmR, true);
  expect(await SUITES[to].Open(pair, sealed.encapsulatedSecret, sealed.ciphertext, context)).toEqual(pt);
});
