import { NumberList, sharedCopy } from '../base/buffers.ts';
import type { Mesh } from '../geometry/mesh.ts';

/** Builds a mesh corner by corner, giving one vertex to corners that are equal as 32-bit floats. */
export class Welder {
  private coordinates: Float32Array;
  /** The same memory as `coordinates`, for hashing and comparing. */
  private bits: Int32Array;
  /** Open addressing: a vertex number plus one, or zero where free. Never more than half full. */
  private slots: Int32Array;
  private vertexCount = 0;
  private readonly corners: NumberList<Uint32Array>;

  constructor(expectedTriangles: number) {
    // A closed mesh has half as many vertices as triangles.
    let capacity = 64;
    while (capacity < expectedTriangles * 0.52) capacity *= 2;
    this.coordinates = new Float32Array(3 * capacity);
    this.bits = new Int32Array(this.coordinates.buffer);
    this.slots = new Int32Array(2 * capacity);
    this.corners = new NumberList(Uint32Array, 3 * expectedTriangles);
  }

  get triangleCount(): number {
    return Math.floor(this.corners.length / 3);
  }

  addCorner(x: number, y: number, z: number): void {
    if (3 * this.vertexCount === this.coordinates.length) this.grow();
    // Written as the next vertex, which it becomes if it is new. Adding zero turns -0 into 0.
    const { coordinates } = this;
    const at = 3 * this.vertexCount;
    coordinates[at] = Math.fround(x) + 0;
    coordinates[at + 1] = Math.fround(y) + 0;
    coordinates[at + 2] = Math.fround(z) + 0;
    const slot = this.slotOf(at);
    if (this.slots[slot] === 0) this.slots[slot] = ++this.vertexCount;
    this.corners.push(this.slots[slot] - 1);
  }

  toMesh(): Mesh {
    const positions = sharedCopy(Float64Array, this.coordinates.subarray(0, 3 * this.vertexCount));
    return { positions, triangles: this.corners.toShared() };
  }

  /** The slot that holds the point at this offset, or else the free one where it belongs. */
  private slotOf(at: number): number {
    const { bits, slots } = this;
    const x = bits[at];
    const y = bits[at + 1];
    const z = bits[at + 2];
    const mask = slots.length - 1;
    for (let slot = hashTriple(x, y, z) & mask; ; slot = (slot + 1) & mask) {
      const other = 3 * (slots[slot] - 1);
      if (other < 0 || (bits[other] === x && bits[other + 1] === y && bits[other + 2] === z)) return slot;
    }
  }

  private grow(): void {
    const bits = new Int32Array(2 * this.bits.length);
    bits.set(this.bits);
    this.bits = bits;
    this.coordinates = new Float32Array(bits.buffer);
    this.slots = new Int32Array(2 * this.slots.length);
    for (let vertex = 0; vertex < this.vertexCount; vertex++)
      this.slots[this.slotOf(3 * vertex)] = vertex + 1;
  }
}

/** Round numbers differ only in their high bits, so each step folds those down before multiplying. */
export function hashTriple(x: number, y: number, z: number): number {
  let hash = Math.imul(x ^ (x >>> 15), 0x9e3779b1) ^ y;
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) ^ z;
  hash = Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) & 0x3fffffff;
}
