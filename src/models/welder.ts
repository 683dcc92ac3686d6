import { NumberList, sharedCopy } from '../base/buffers.ts';
import type { Mesh } from '../geometry/mesh.ts';

type Precision = Float32ArrayConstructor | Float64ArrayConstructor;

/** One point, and the same memory as the words that are hashed. */
const POINT = new Float64Array(3);
const WORDS = new Int32Array(POINT.buffer);

/** Builds a mesh corner by corner, giving one vertex to corners that are exactly equal. */
export class Welder {
  private readonly precision: Precision;
  private coordinates: Float32Array | Float64Array;
  /** Open addressing: a vertex number plus one, or zero where free. Never more than half full. */
  private slots: Int32Array;
  private vertexCount = 0;
  private readonly corners: NumberList<Uint32Array>;

  /** `precision` must hold the coordinates exactly. The narrower halves the memory that welding takes. */
  constructor(expectedTriangles: number, precision: Precision) {
    // A closed mesh has half as many vertices as triangles.
    let capacity = 64;
    while (capacity < expectedTriangles * 0.52) capacity *= 2;
    this.precision = precision;
    this.coordinates = new precision(3 * capacity);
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
    coordinates[at] = x + 0;
    coordinates[at + 1] = y + 0;
    coordinates[at + 2] = z + 0;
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
    const { coordinates: p, slots } = this;
    const x = (POINT[0] = p[at]);
    const y = (POINT[1] = p[at + 1]);
    const z = (POINT[2] = p[at + 2]);
    const hash = hashTriple(WORDS[0] ^ WORDS[1], WORDS[2] ^ WORDS[3], WORDS[4] ^ WORDS[5]);
    const mask = slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const other = 3 * (slots[slot] - 1);
      if (other < 0 || (p[other] === x && p[other + 1] === y && p[other + 2] === z)) return slot;
    }
  }

  private grow(): void {
    const coordinates = new this.precision(2 * this.coordinates.length);
    coordinates.set(this.coordinates);
    this.coordinates = coordinates;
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
