import { bendsOf } from '../../geometry/bending.ts';
import { sizeOf, type Vec2 } from '../../geometry/box.ts';
import { facetsOf } from '../../geometry/facets.ts';
import { NO_FACE } from '../../geometry/mesh.ts';
import { curvatureAt } from '../../geometry/nurbs/curvature.ts';
import type { FacetPoint, Palette } from '../../geometry/paint.ts';
import { pointAt } from '../../geometry/polyline.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { dot } from '../../geometry/vector.ts';

/** After Elber, "Freeform Surface Region Optimization for Three- and Five-Axis Milling". */
export const Shape = { convex: 0, flat: 1, saddle: 2, concave: 3 } as const;

/**
 * A curve counts as straight if its radius is over `sizes` times the model's size, or its curvature under `share`
 * of that across it. Facets need the wider band, or planes and cylinders would be speckled.
 */
const BANDS = { exact: { sizes: 1000, share: 0 }, mesh: { sizes: 20, share: 0.01 } };
/** Curvature is estimated over this share of the model's size. */
const SPAN = 1 / 100;

export const sizeOfTree = ({ box }: MeshTree): number => Math.max(...sizeOf(box));

/** Hollows are positive. A cylinder or a cone counts as convex or concave, by the one way that it bends. */
export function shapeOf([greatest, least]: Vec2, size: number, isExact: boolean): number {
  const { sizes, share } = isExact ? BANDS.exact : BANDS.mesh;
  const band = Math.max(1 / (sizes * size), share * Math.max(greatest, -least));
  if (greatest > band) return least < -band ? Shape.saddle : Shape.concave;
  return least < -band ? Shape.convex : Shape.flat;
}

export const isHollow = (shape: number): boolean => shape === Shape.saddle || shape === Shape.concave;

function uvAt(uvs: Float64Array, { triangle, shares: [s, t] }: FacetPoint): Vec2 {
  const at = (first: number) => (1 - s - t) * uvs[first] + s * uvs[first + 2] + t * uvs[first + 4];
  return [at(6 * triangle), at(6 * triangle + 1)];
}

/** Classes every point of a part by its shape: exactly on exact faces, and otherwise as the facets suggest. */
export function shapesOf(tree: MeshTree): Palette {
  const facets = facetsOf(tree);
  const { exact } = tree;
  const size = sizeOfTree(tree);
  let estimateAt: ReturnType<typeof bendsOf> | undefined;
  return {
    count: Object.keys(Shape).length,
    neighbours: facets.neighbours,
    classAt(place) {
      const face = exact?.faces[place.triangle] ?? NO_FACE;
      if (!exact || face === NO_FACE)
        return shapeOf((estimateAt ??= bendsOf(facets, SPAN * size))(place), size, false);
      const { normal, greatest, least } = curvatureAt(exact.patches[face], ...uvAt(exact.uvs, place));
      // A patch's own normal may point into the solid.
      const isInward = dot(normal, pointAt(facets.normals, place.triangle)) < 0;
      return shapeOf(isInward ? [-least, -greatest] : [greatest, least], size, true);
    },
  };
}
