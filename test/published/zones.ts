import { Dropper } from '../../src/contact/drop.ts';
import { tessellate } from '../../src/geometry/nurbs/tessellate.ts';
import { indexMesh } from '../../src/geometry/tree.ts';
import { BullOrBall, Choice } from '../../src/toolpath/zones/bull-or-ball.ts';
import { sphere } from '../nets.ts';
import { block, profile, quad, radians, treeOf } from '../shapes.ts';
import type { Row } from './row.ts';

/** Where a test turns from true to false, between two numbers. */
export function turnOf(isBefore: (at: number) => boolean, from: number, to: number): number {
  for (let step = 0; step < 20; step++) {
    const middle = (from + to) / 2;
    [from, to] = isBefore(middle) ? [middle, to] : [from, middle];
  }
  return from;
}

const THESIS_BULL = 'bull:3.175:0.79375';

function removesMore(tree, bull: string, point, degrees: number): boolean {
  const ball = profile(`ball:${bull.split(':')[1]}`);
  const normal: [number, number, number] = [Math.sin(radians(degrees)), 0, Math.cos(radians(degrees))];
  return new BullOrBall(tree, profile(bull), ball, 0.05, 'removal').at({ point, normal }) === Choice.bull;
}

/** The slope, in degrees, at which the ball starts to remove more, by dropping both cutters on planes. */
export const changeoverOnPlanes = (bull = THESIS_BULL): number =>
  turnOf(
    (degrees) => {
      const rise = 20 * Math.tan(radians(degrees));
      const plane = treeOf(quad([-20, -20, rise], [20, -20, -rise], [20, 20, -rise], [-20, 20, rise]));
      return removesMore(plane, bull, [0, 0, 0], degrees);
    },
    1,
    80,
  );

/** The same on a fine mesh of a sphere. */
export function changeoverOnSphere(radius = 80): number {
  const tree = indexMesh(tessellate([sphere(radius)], 0.004));
  const pointAt = (degrees) => [radius * Math.sin(radians(degrees)), 0, radius * Math.cos(radians(degrees))];
  return turnOf((degrees) => removesMore(tree, THESIS_BULL, pointAt(degrees), degrees), 1, 80);
}

/** How far above the top of a box the centre of each cutter's corner rests. */
function boxOffsets(): number[] {
  const box = treeOf(block(0, 0, 20, 20, 10));
  return ['ball:5', 'flat:5', 'bull:5:1.25']
    .map(profile)
    .map((cutter) => new Dropper(box, cutter).drop(10, 10, 0) + cutter.corner - 10);
}

export async function rows(): Promise<Row[]> {
  return [
    {
      what: 'Slope below which a bull-nose removes more than a ball (Salas Bolaños)',
      published: '35°',
      ours: `${changeoverOnPlanes().toFixed(2)}° on planes, ${changeoverOnSphere().toFixed(2)}° on a sphere`,
    },
    {
      what: 'Offset of the top of a box for a ball, a flat and a bull-nose (Salas Bolaños)',
      published: '2.5, 0, 1.25 mm',
      ours: `${boxOffsets().join(', ')} mm`,
    },
    {
      what: 'Mean scallop on a sphere, ball and bull-nose (Salas Bolaños)',
      published: '0.043, 0.087 mm',
      ours: 'none',
      note: 'Cannot be reproduced: the thesis gives neither the size of the surfaces nor the step-over.',
    },
    {
      what: 'A finger shared between a flat cutter and a ball (Elber)',
      published: 'no figures',
      ours: 'none',
      note: 'Cannot be reproduced: the paper gives no control points, cutter size, scallop or time.',
    },
  ];
}
