import { cos, sin, TURN } from '../../base/maths.ts';
import { LocalShape, type Spot } from '../../geometry/local-shape.ts';
import { dot, minus, moved } from '../../geometry/vector.ts';

/** Two rings of places under a cutter, in spans. */
export const STENCIL = [
  [0.6, 7],
  [1.1, 9],
].flatMap(([radius, count]) =>
  Array.from({ length: count }, (_, i) => [cos, sin].map((of) => radius * of((TURN * i) / count))),
);

/** Along the principal directions. */
export const spotOn = (shape: LocalShape, x: number, y: number): Spot =>
  shape.over(
    moved(moved(shape.point, shape.curvature.greatestDirection, x), shape.curvature.leastDirection, y),
  );

/** Terms past the curvature may add this share of the span to a height, and this share of what the curvature does. */
const WILD = { span: 0.01, curvature: 0.5 };

/** The shape, or only its curvature if the rest was fitted across a crease, and so shows hills that are not there. */
export function tamed(shape: LocalShape, span: number): LocalShape {
  const { point, normal, curvature } = shape;
  const { greatest, least } = curvature;
  const most = WILD.span * span + (WILD.curvature * Math.max(greatest, -least) * span * span) / 2;
  const isWild = STENCIL.some(([x, y]) => {
    const height = dot(minus(spotOn(shape, span * x, span * y).point, point), normal);
    return Math.abs(height - ((greatest * x * x + least * y * y) * span * span) / 2) > most;
  });
  return isWild ? LocalShape.withCurvature(point, curvature) : shape;
}
