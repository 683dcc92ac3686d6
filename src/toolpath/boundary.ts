import { z } from 'zod';
import { between, type Entry, field } from '../base/fields.ts';
import type { Vec2 } from '../geometry/box.ts';
import { circleOf, type Polygon, rectangleOf } from '../geometry/polygon.ts';

const place = between(-100_000, 100_000, 'mm');
const extent = between(0.01, 100_000, 'mm');
const x = field(place.clone(), { label: 'Centre X', help: 'Measured from the work origin.', unit: 'mm' });
const y = field(place.clone(), { label: 'Centre Y', help: 'Measured from the work origin.', unit: 'mm' });

export const BOUNDARIES = {
  rectangle: {
    label: 'Rectangle',
    help: 'Keeps the middle of the cutter inside a rectangle.',
    schema: z.strictObject({
      shape: z.literal('rectangle'),
      x,
      y,
      width: field(extent.clone(), { label: 'Width', help: 'Along X.', unit: 'mm' }),
      depth: field(extent.clone(), { label: 'Depth', help: 'Along Y.', unit: 'mm' }),
    }),
  },
  circle: {
    label: 'Circle',
    help: 'Keeps the middle of the cutter inside a circle.',
    schema: z.strictObject({
      shape: z.literal('circle'),
      x,
      y,
      diameter: field(extent.clone(), { label: 'Diameter', help: 'Across the circle.', unit: 'mm' }),
    }),
  },
  polygon: {
    label: 'Outline',
    help: 'Keeps the middle of the cutter inside an outline of your own.',
    schema: z.strictObject({
      shape: z.literal('polygon'),
      points: z
        .array(z.tuple([place, place]))
        .min(3, { error: 'must hold at least 3 corners' })
        .max(1000, { error: 'must hold at most 1000 corners' }),
    }),
  },
} satisfies Record<string, Entry & { schema: z.ZodObject }>;

export const boundarySchema = z.discriminatedUnion(
  'shape',
  [BOUNDARIES.rectangle.schema, BOUNDARIES.circle.schema, BOUNDARIES.polygon.schema],
  { error: `must be one of ${Object.keys(BOUNDARIES).join(', ')}` },
);

export type Boundary = z.infer<typeof boundarySchema>;

const CIRCLE_SAGITTA = 0.01;

export function outlineOf(boundary: Boundary): Polygon {
  if (boundary.shape === 'polygon') return boundary.points;
  const centre: Vec2 = [boundary.x, boundary.y];
  if (boundary.shape === 'circle') return circleOf(centre, boundary.diameter / 2, CIRCLE_SAGITTA);
  const { width, depth } = boundary;
  return rectangleOf({
    min: [centre[0] - width / 2, centre[1] - depth / 2, 0],
    max: [centre[0] + width / 2, centre[1] + depth / 2, 0],
  });
}
