import { planeBytes } from "./planes.ts";
import type { Region, Workspace } from "./workspace.ts";

/**
 * One party's share of a bit-sliced matrix of secret bits. Plane j holds bit j of every lane, and a lane is one
 * comparator or one row. Sharing is additive over GF(2), so all that is here is local and costs no message.
 */
export class SharedBits {
  /** The additive parts that this party holds: two of three, or one of two. */
  readonly parts: readonly Region[];
  readonly lanes: number;

  constructor(parts: readonly Region[], lanes: number) {
    this.parts = parts;
    this.lanes = lanes;
  }

  /** The contents are whatever was there before. */
  static blank(workspace: Workspace, partsHeld: number, planes: number, lanes: number): SharedBits {
    const length = planes * planeBytes(lanes);
    const first = workspace.allocate(length);
    return new SharedBits(partsHeld === 1 ? [first] : [first, workspace.allocate(length)], lanes);
  }

  /** One plane of zeros. */
  static zero({ workspace, partsHeld }: { workspace: Workspace; partsHeld: number }, lanes: number): SharedBits {
    return new SharedBits(
      Array.from({ length: partsHeld }, () => workspace.allocate(planeBytes(lanes)).clear()),
      lanes,
    );
  }

  /** The planes of all the pieces, in order, in a new matrix. */
  static concat(pieces: readonly SharedBits[]): SharedBits {
    const whole = pieces[0].#allocate(pieces.reduce((sum, piece) => sum + piece.planes, 0));
    whole.parts.forEach((part, p) => {
      let offset = 0;
      for (const { parts } of pieces) offset += part.slice(offset, parts[p].length).set(parts[p]).length;
    });
    return whole;
  }

  /** Planes 0, 2, … of each equal-sized piece in one matrix, and 1, 3, … in another. An odd last plane is left out. */
  static unzip(pieces: readonly SharedBits[]): [even: SharedBits, odd: SharedBits] {
    const [first] = pieces;
    const stride = planeBytes(first.lanes);
    const pairs = Math.floor(first.planes / 2);
    const [even, odd] = [first.#allocate(pieces.length * pairs), first.#allocate(pieces.length * pairs)];
    pieces.forEach(({ parts }, index) => {
      const at = index * pairs * stride;
      parts.forEach(({ workspace, address }, p) => {
        workspace.kernels.unzip(even.parts[p].address + at, odd.parts[p].address + at, address, pairs, stride);
      });
    });
    return [even, odd];
  }

  get workspace(): Workspace {
    return this.parts[0].workspace;
  }

  get planes(): number {
    return this.parts[0].length / planeBytes(this.lanes);
  }

  /** A view of `count` planes from `first` on. */
  slice(first: number, count: number = this.planes - first): SharedBits {
    const stride = planeBytes(this.lanes);
    return new SharedBits(
      this.parts.map((part) => part.slice(first * stride, count * stride)),
      this.lanes,
    );
  }

  plane(index: number): SharedBits {
    return this.slice(index, 1);
  }

  /** this ⊕ other, in a new matrix. */
  xor(other: SharedBits): SharedBits {
    return this.#allocate(this.planes).setXor(this, other);
  }

  /** this ⊕= other */
  add(other: SharedBits): this {
    return this.setXor(this, other);
  }

  /** this = a ⊕ b */
  setXor(a: SharedBits, b: SharedBits): this {
    for (let p = 0; p < this.parts.length; p++) this.parts[p].setXor(a.parts[p], b.parts[p]);
    return this;
  }

  set(source: SharedBits): this {
    for (let p = 0; p < this.parts.length; p++) this.parts[p].set(source.parts[p]);
    return this;
  }

  /** The same bits, seen as planes of eight lanes. */
  inBytes(): SharedBits {
    return new SharedBits(this.parts, 8);
  }

  /** The first eight lanes of the first plane, as eight planes of one lane. */
  spread(): SharedBits {
    const spread = (byte: number): Uint8Array => Uint8Array.from({ length: 8 }, (_, lane) => (byte >> lane) & 1);
    return new SharedBits(
      this.parts.map((part) => this.workspace.copyOf(spread(part.bytes[0]))),
      1,
    );
  }

  #allocate(planes: number): SharedBits {
    return SharedBits.blank(this.workspace, this.parts.length, planes, this.lanes);
  }
}
