import type { Vec3 } from '../../geometry/box.ts';
import { lengthOf3, minus, moved } from '../../geometry/vector.ts';
import type { Facets } from './parse-geometry.ts';
import type { Shape, Use } from './parse.ts';
import { pointsAlong, usesOf } from './topology.ts';

const STEPS = 32;

function fanOver(outline: readonly Vec3[]): Facets {
  const centre = outline.reduce((sum, point) => moved(sum, point, 1 / outline.length), [0, 0, 0]);
  return {
    positions: Float64Array.from([...outline, centre].flat()),
    triangles: outline.flatMap((_, i) => [outline.length, i, (i + 1) % outline.length]),
  };
}

/** A fan over each outline that the edges form, which keeps a cutter out of the hole. */
export function lidsOver(edges: readonly Use[]): Facets[] {
  const runs = edges.map((edge) => pointsAlong(edge, STEPS)).filter((run) => run.length > 0);
  const lids: Facets[] = [];
  while (runs.length > 0) {
    const outline = runs.shift()!;
    while (runs.length > 0) {
      const distanceTo = ([start]: Vec3[]) => lengthOf3(minus(start, outline.at(-1)!));
      const next = runs.reduce((best, run) => (distanceTo(run) < distanceTo(best) ? run : best));
      if (distanceTo(outline) < distanceTo(next)) break;
      outline.push(...runs.splice(runs.indexOf(next), 1)[0].slice(1));
    }
    lids.push(fanOver(outline.slice(1)));
  }
  return lids;
}

/** The edges with only one face, each as the missing face would run along it. */
export function rimsOf(faces: readonly Use[]): Use[] {
  const rims = new Map<Shape, Use>();
  for (const edge of faces.flatMap((face) => [...usesOf(face, 'Ed')])) {
    if (!rims.delete(edge.shape)) rims.set(edge.shape, { ...edge, reversed: !edge.reversed });
  }
  return [...rims.values()];
}
