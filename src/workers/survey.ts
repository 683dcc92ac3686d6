import { DEGREE } from '../base/maths.ts';
import { boxOf, type Box, type Vec3 } from '../geometry/box.ts';
import { type Hollows, hollowsOf } from '../geometry/hollows.ts';
import type { Mesh } from '../geometry/mesh.ts';
import { faceBordersOf } from '../geometry/neighbours.ts';
import { smoothRegionsOf } from '../geometry/regions.ts';
import type { Model } from '../models/model.ts';
import { type Placement, placeMesh } from '../models/placement.ts';
import { bodiesOf, marksOf, type Selection } from '../toolpath/selection.ts';

/** The model's own mesh, in its own order. For exact faces it is far lighter than the one that is cut. */
export interface Likeness {
  readonly positions: Float32Array;
  readonly triangles: Uint32Array;
  /** The exact face of each triangle. */
  readonly faces?: Uint32Array;
  /** Pairs of vertices, round a CAD file's faces. */
  readonly borders?: Uint32Array;
  /** The body of each triangle, if there is more than one. */
  readonly bodies?: Uint32Array;
  readonly box: Box;
}

/** What the page can ask about a model's shape, whatever the job. Answers follow the likeness's triangles. */
export class Survey {
  private readonly mesh: Mesh;
  private readonly hasBodies: boolean;
  private readonly borders?: Uint32Array;

  constructor({ mesh, bodies, cad }: Model) {
    if (cad && mesh.exact) this.borders = faceBordersOf({ ...mesh, exact: mesh.exact });
    this.hasBodies = bodies > 1;
    this.mesh = this.hasBodies ? { ...mesh, bodies: bodiesOf(mesh) } : mesh;
  }

  /** `box` is the model's as placed, before the shift. */
  likeness(placement: Placement, shift: Vec3 = [0, 0, 0]): Likeness {
    const { positions, triangles, exact, bodies } = this.mesh;
    const placed = placeMesh({ positions, triangles }, placement).positions;
    const shifted = new Float32Array(placed.length);
    for (let i = 0; i < placed.length; i++) shifted[i] = placed[i] + shift[i % 3];
    return {
      positions: shifted,
      triangles,
      faces: exact?.faces,
      borders: this.borders,
      bodies: this.hasBodies ? bodies : undefined,
      box: boxOf(placed),
    };
  }

  marks(selection: Selection): Uint8Array {
    return marksOf(this.mesh, selection);
  }

  regions(crease: number): Uint32Array {
    return smoothRegionsOf(this.mesh, crease * DEGREE);
  }

  /** In the model's own units. */
  hollows(): Hollows {
    return hollowsOf(this.mesh);
  }
}
