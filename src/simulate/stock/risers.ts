import { facetNormal, type Mesh } from '../../geometry/mesh.ts';
import type { Dexels } from './dexels.ts';
import type { Lattice } from './lattice.ts';
import { axisNormal, packNormal } from './normals.ts';
import { ROUGHED_SKIN } from './setup.ts';

/**
 * Where the level rays along one axis cross stock that has only been cut from above. Between two
 * neighbouring Z rays there is one crossing, a riser, for each layer that is solid on only one of them.
 */
export class Risers {
  private readonly lattice: Lattice;
  private readonly axis: 0 | 1;
  private readonly layerCounts: Int32Array;
  /** For each line and node, the first of the risers between that node and the next. */
  private readonly starts: Int32Array;
  /** How far each riser is from its solid node. */
  private readonly reaches: Float32Array;
  private readonly normals: Int32Array;
  /** Both ends of a triangle's slice: place along the line, height, and the run of the edge there in X and Y. */
  private readonly slice = new Float64Array(8);
  private readonly facing = new Float64Array(3);

  /** `layerCounts` gives the number of solid nodes on each Z ray. */
  constructor(lattice: Lattice, axis: 0 | 1, layerCounts: Int32Array) {
    this.lattice = lattice;
    this.axis = axis;
    this.layerCounts = layerCounts;
    this.starts = new Int32Array(layerCounts.length);
    const nodes = lattice.rulers[axis].count;
    let total = 0;
    for (let line = 0; line < lattice.rulers[1 - axis].count; line++) {
      for (let node = 0; node < nodes - 1; node++) {
        this.starts[line * nodes + node] = total;
        total += Math.abs(this.layersAt(line, node) - this.layersAt(line, node + 1));
      }
    }
    this.reaches = new Float32Array(total);
    this.normals = new Int32Array(total);
  }

  /** Pushes each riser out to the furthest triangle that covers it, so walls stand exactly in place. */
  fitTo(mesh: Mesh): void {
    const { positions: p, triangles } = mesh;
    const { axis, slice } = this;
    const along = this.lattice.rulers[axis];
    const lines = this.lattice.rulers[1 - axis];
    for (let i = 0; i < triangles.length; i += 3) {
      const a = p[3 * triangles[i] + 1 - axis];
      const b = p[3 * triangles[i + 1] + 1 - axis];
      const c = p[3 * triangles[i + 2] + 1 - axis];
      const lastLine = lines.before(Math.max(a, b, c));
      for (let line = lines.after(Math.min(a, b, c)); line <= lastLine; line++) {
        if (!this.sliceTriangle(mesh, i / 3, line)) continue;
        const lastNode = Math.min(along.count - 3, along.before(Math.max(slice[0], slice[4])));
        for (let node = Math.max(1, along.before(Math.min(slice[0], slice[4]))); node <= lastNode; node++) {
          if (this.layersAt(line, node) !== this.layersAt(line, node + 1))
            this.fitEdge(mesh, i / 3, line, node);
        }
      }
    }
  }

  writeTo(dexels: Dexels): void {
    const { lattice, axis } = this;
    const { count, places } = lattice.rulers[axis];
    for (let line = 0; line < lattice.rulers[1 - axis].count; line++) {
      for (let node = 0; node < count - 1; node++) {
        const here = this.layersAt(line, node);
        const next = this.layersAt(line, node + 1);
        let riser = this.starts[line * count + node];
        for (let layer = Math.min(here, next) + 1; layer <= Math.max(here, next); layer++, riser++) {
          let place =
            here > next ? places[node] + this.reaches[riser] : places[node + 1] - this.reaches[riser];
          if (node === 0) place = lattice.box.min[axis];
          if (node === count - 2) place = lattice.box.max[axis];
          dexels.append(
            lattice.levelRay(line, layer),
            place,
            this.normals[riser] || axisNormal(axis, here > next),
          );
        }
      }
    }
  }

  private layersAt(line: number, node: number): number {
    const { lattice } = this;
    return this.layerCounts[
      this.axis === 0 ? lattice.uprightRay(node, line) : lattice.uprightRay(line, node)
    ];
  }

  private sliceTriangle({ positions: p, triangles }: Mesh, triangle: number, line: number): boolean {
    const { axis, slice } = this;
    const across = this.lattice.rulers[1 - axis].places[line];
    let found = 0;
    for (let corner = 0; corner < 3; corner++) {
      const from = 3 * triangles[3 * triangle + corner];
      const to = 3 * triangles[3 * triangle + ((corner + 1) % 3)];
      if (p[from + 1 - axis] < across === p[to + 1 - axis] < across) continue;
      const share = (across - p[from + 1 - axis]) / (p[to + 1 - axis] - p[from + 1 - axis]);
      slice[found++] = p[from + axis] + share * (p[to + axis] - p[from + axis]);
      slice[found++] = p[from + 2] + share * (p[to + 2] - p[from + 2]) + ROUGHED_SKIN;
      slice[found++] = p[to] - p[from];
      slice[found++] = p[to + 1] - p[from + 1];
    }
    return found > 0;
  }

  private fitEdge(mesh: Mesh, triangle: number, line: number, node: number): void {
    const { axis, slice, facing } = this;
    const { count, places, step } = this.lattice.rulers[axis];
    const layers = this.lattice.rulers[2].places;
    const here = this.layersAt(line, node);
    const next = this.layersAt(line, node + 1);
    const outward = here > next ? 1 : -1;
    const solid = places[here > next ? node : node + 1];
    const far = outward * (slice[4] - slice[0]) > 0 ? 4 : 0;
    const farReach = outward * (slice[far] - solid);
    const nearReach = outward * (slice[4 - far] - solid);
    const farHeight = slice[far + 1];
    const nearHeight = slice[5 - far];
    let riser = this.starts[line * count + node];
    for (let layer = Math.min(here, next) + 1; layer <= Math.max(here, next); layer++, riser++) {
      const z = layers[layer];
      if (z > farHeight && z > nearHeight) return;
      const isUnderEdge = z <= farHeight;
      const reach = isUnderEdge
        ? farReach
        : nearReach + ((farReach - nearReach) * (nearHeight - z)) / (nearHeight - farHeight);
      if (reach <= this.reaches[riser]) continue;
      this.reaches[riser] = Math.min(reach, step);
      if (isUnderEdge) {
        facing[0] = slice[far + 3];
        facing[1] = -slice[far + 2];
        facing[2] = 0;
      } else {
        facetNormal(mesh, triangle, facing);
      }
      const sign = facing[axis] * outward < 0 ? -1 : 1;
      this.normals[riser] = packNormal(sign * facing[0], sign * facing[1], sign * facing[2]);
    }
  }
}
