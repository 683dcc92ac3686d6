import { boxOf, sizeOf, type Vec3 } from '../../geometry/box.ts';
import { lengthOf3 } from '../../geometry/vector.ts';
import { curveFunction, evenly } from './curves.ts';
import { composed, IDENTITY, located } from './location.ts';
import type { Shape, Use } from './parse.ts';

export const inPlace = (shape: Shape): Use => ({ shape, reversed: false, location: IDENTITY });

/** Every use of the outermost shapes of these kinds, with the placements and reversals on the way to it. */
export function* usesOf(use: Use, ...kinds: string[]): Generator<Use> {
  if (kinds.includes(use.shape.kind)) {
    yield use;
    return;
  }
  for (const { shape, reversed, location } of use.shape.parts) {
    const part = { shape, reversed: reversed !== use.reversed, location: composed(use.location, location) };
    yield* usesOf(part, ...kinds);
  }
}

/** Counts each shape once, however often it is placed. */
export function distinct(root: Shape, kind: string): Shape[] {
  const seen = new Set([root]);
  for (const shape of seen) for (const part of shape.parts) seen.add(part.shape);
  return [...seen].filter((shape) => shape.kind === kind);
}

/** How many faces there are once every repeat is placed, found without placing them. */
export function placedFaceCount(shape: Shape, known = new Map<Shape, number>()): number {
  if (shape.kind === 'Fa') return 1;
  const count =
    known.get(shape) ?? shape.parts.reduce((sum, part) => sum + placedFaceCount(part.shape, known), 0);
  known.set(shape, count);
  return count;
}

/** An edge's curve in space, by the edge's own parameter. An edge that shrinks to a pole has none. */
export function spaceCurveOf({ shape, location }: Use) {
  const track = shape.tracks.find(({ surface }) => !surface);
  if (!track) return undefined;
  const at = curveFunction(track.curve, track.range);
  const placement = composed(location, track.location);
  return { track, at: (t: number): Vec3 => located(placement, at(t)) };
}

export function pointsAlong(edge: Use, steps: number): Vec3[] {
  const curve = spaceCurveOf(edge);
  const points = curve ? evenly(curve.track.range, steps).map(curve.at) : [];
  return edge.reversed ? points.reverse() : points;
}

/** Roughly, the diagonal of the box round the faces' edges. */
export function extentOf(faces: readonly Use[]): number {
  const points = faces.flatMap((face) =>
    [...usesOf(face, 'Ed')].flatMap((edge) => pointsAlong(edge, 4).flat()),
  );
  return points.length > 0 ? lengthOf3(sizeOf(boxOf(Float64Array.from(points)))) : 0;
}
