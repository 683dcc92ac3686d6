import { NumberList } from '../../base/buffers.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { pointsOnGrid, roughLines } from '../../geometry/nurbs/grid.ts';
import { mapPatch } from '../../geometry/nurbs/transform.ts';
import { type Net, patchOf } from '../../models/surface/net.ts';

export interface Sketch {
  readonly positions: Float32Array;
  readonly indices: Uint32Array;
}

/** About how many cells all the patches get together: smooth to the eye, and quick enough for every frame. */
const CELLS = 6400;

/** The control points, and the pairs that lines join. */
export function sketchNets(nets: readonly Net[], place: (point: Vec3) => Vec3): Sketch {
  const positions = new NumberList(Float32Array);
  const pairs = new NumberList(Uint32Array);
  for (const { points } of nets) {
    for (const [i, row] of points.entries()) {
      for (const [j, [x, y, z]] of row.entries()) {
        const at = positions.length / 3;
        positions.push3(...place([x, y, z]));
        if (i > 0) for (const end of [at - row.length, at]) pairs.push(end);
        if (j > 0) for (const end of [at - 1, at]) pairs.push(end);
      }
    }
  }
  return { positions: positions.toArray(), indices: pairs.toArray() };
}

/** Triangles on the surfaces, only to look at. */
export function sketchSurfaces(nets: readonly Net[], place: (point: Vec3) => Vec3): Sketch {
  const positions = new NumberList(Float32Array);
  const corners = new NumberList(Uint32Array);
  for (const net of nets) {
    const patch = mapPatch(patchOf(net), place);
    const [us, vs] = roughLines(patch, Math.sqrt(CELLS / nets.length));
    const first = positions.length / 3;
    for (const value of pointsOnGrid(patch, us, vs)) positions.push(value);
    for (let i = 1; i < us.length; i++) {
      for (let j = 1; j < vs.length; j++) {
        const at = first + i * vs.length + j;
        corners.push3(at - vs.length - 1, at - 1, at);
        corners.push3(at - vs.length - 1, at, at - vs.length);
      }
    }
  }
  return { positions: positions.toArray(), indices: corners.toArray() };
}
