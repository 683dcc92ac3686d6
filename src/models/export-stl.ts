import { facetNormal, triangleCount, type Mesh } from '../geometry/mesh.ts';
import { COUNT_OFFSET, recordOffset, VECTOR_BYTES } from './stl/layout.ts';

// Not starting with "solid", which some readers take to mean text.
const HEADER = 'Binary STL written by Burin';

/** The mesh as a binary STL file, which rounds coordinates to 32-bit floats. */
export function writeStl(mesh: Mesh): Uint8Array<ArrayBuffer> {
  const count = triangleCount(mesh);
  const bytes = new Uint8Array(recordOffset(count));
  const view = new DataView(bytes.buffer);
  bytes.set(new TextEncoder().encode(HEADER.padEnd(COUNT_OFFSET)));
  view.setUint32(COUNT_OFFSET, count, true);

  const writeVector = (offset: number, values: Float64Array, first: number) => {
    for (let axis = 0; axis < 3; axis++) view.setFloat32(offset + 4 * axis, values[first + axis], true);
  };
  const normal = new Float64Array(3);
  for (let triangle = 0; triangle < count; triangle++) {
    const record = recordOffset(triangle);
    facetNormal(mesh, triangle, normal);
    writeVector(record, normal, 0);
    for (let corner = 0; corner < 3; corner++) {
      writeVector(
        record + VECTOR_BYTES * (corner + 1),
        mesh.positions,
        3 * mesh.triangles[3 * triangle + corner],
      );
    }
  }
  return bytes;
}
