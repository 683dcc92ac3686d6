import { expect, test } from 'vitest';
import { bytesOf, cylinder, IGES_TUBE, igesOf, sphere, stepOf } from '../../test/cad-files.ts';
import { indexMesh } from '../geometry/tree.ts';
import { importModel } from '../models/import.ts';
import { placementSchema } from '../models/placement.ts';
import { placeFinely } from '../models/surface/model.ts';
import { DEFAULT_TOLERANCE, meshErrorOf } from '../toolpath/tolerance.ts';
import { findPoses } from './poses.ts';

const RADIUS = 10;
const CUTTERS = [
  { cutter: { shape: 'ball', diameter: 6 }, flat: 0, corner: 3 },
  { cutter: { shape: 'bull', diameter: 6, cornerRadius: 1 }, flat: 2, corner: 1 },
];

test.each([
  ['STEP cylinder', () => stepOf(cylinder), (i) => [2 + 0.13 * i, 0.12 * i - 12], (x, y) => Math.abs(y)],
  ['IGES cylinder', () => igesOf(IGES_TUBE), (i) => [2 + 0.13 * i, 0.12 * i - 12], (x, y) => Math.abs(y)],
  ['STEP sphere', () => stepOf(sphere), (i) => [0.06 * i * Math.cos(i), 0.06 * i * Math.sin(i)], Math.hypot],
])('heights on the %s match the closed form within 0.0001 mm', async (_, make, footprint, offAxis) => {
  const model = await importModel('part', bytesOf(await make()));
  const tree = indexMesh(placeFinely(model, placementSchema.parse({}), meshErrorOf(DEFAULT_TOLERANCE)));
  const points = Array.from({ length: 201 }, (_, i) => footprint(i));
  for (const { cutter, flat, corner } of CUTTERS) {
    const poses = await findPoses(tree, { cutter, posture: 'upright' }, Float64Array.from(points.flat()));
    const misses = points.map(([x, y], i) => {
      const reach = Math.max(0, offAxis(x, y) - flat);
      return Math.abs(poses[6 * i + 2] - (Math.sqrt((RADIUS + corner) ** 2 - reach ** 2) - corner));
    });
    expect(Math.max(...misses)).toBeLessThanOrEqual(0.0001);
  }
});
