import { facetNormal, type Mesh } from '../../geometry/mesh.ts';
import type { DexelStock } from './dexel-stock.ts';
import { raiseToMesh, roughedFloor } from './height-field.ts';
import { axisNormal, packNormal } from './normals.ts';
import { Risers } from './risers.ts';

/** Fills empty stock with its block, or with what roughing to a mesh would leave of it. */
export function fillStock(stock: DexelStock, roughedTo?: Mesh): void {
  const layerCounts = fillUpright(stock, roughedTo);
  for (const axis of [0, 1] as const) {
    const risers = new Risers(stock.lattice, axis, layerCounts);
    if (roughedTo) risers.fitTo(roughedTo);
    risers.writeTo(stock.dexels[axis]);
  }
}

/** Returns the number of solid nodes on each Z ray. */
function fillUpright({ lattice, dexels }: DexelStock, roughedTo?: Mesh): Int32Array {
  const [xs, ys, zs] = lattice.rulers;
  const { min, max } = lattice.box;
  const tops = new Float64Array(xs.count * ys.count).fill(roughedTo ? roughedFloor(roughedTo) : max[2]);
  const facets = new Int32Array(tops.length).fill(-1);
  if (roughedTo) {
    const shifts = { shiftsX: new Float64Array(ys.count), shiftsY: new Float64Array(xs.count) };
    raiseToMesh(
      { xs: xs.places, ys: ys.places, cellX: xs.step, cellY: ys.step, ...shifts, tops },
      roughedTo,
      facets,
    );
  }
  const layerCounts = new Int32Array(tops.length);
  const facing = new Float64Array(3);
  for (let row = 1; row < ys.count - 1; row++) {
    for (let column = 1; column < xs.count - 1; column++) {
      const ray = lattice.uprightRay(column, row);
      const top = Math.fround(Math.min(tops[ray], max[2]));
      if (!(top > min[2])) continue;
      let normal = axisNormal(2, true);
      if (roughedTo && facets[ray] >= 0 && tops[ray] < max[2]) {
        facetNormal(roughedTo, facets[ray], facing);
        const up = Math.sign(facing[2]);
        normal = packNormal(up * facing[0], up * facing[1], up * facing[2]);
      }
      dexels[2].append(ray, min[2], axisNormal(2, false));
      dexels[2].append(ray, top, normal);
      layerCounts[ray] = zs.before(top);
    }
  }
  return layerCounts;
}
