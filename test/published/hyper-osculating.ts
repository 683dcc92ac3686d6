import { cross, moved, squareTo } from '../../src/geometry/vector.ts';
import { Rim } from '../../src/toolpath/osculate/rim.ts';
import { normalOn } from '../../src/toolpath/snug/relief.ts';
import { leastOver } from '../poses.ts';
import { radians } from '../shapes.ts';
import type { Row } from './row.ts';

export const RADIUS = 5;

/** A cylinder of radius 20 along Y. `depthOf` a point is along its normal. */
export const TROUGH = {
  heightAt: (x) => 20 - Math.sqrt(400 - x * x),
  depthOf: ([x, , z]) => Math.hypot(x, 20 - z) - 20,
};

/** The way that a cutter leans when its rim's tangent is at this angle from X. */
export const wayAt = (degrees) => [-Math.sin(radians(degrees)), Math.cos(radians(degrees)), 0];

export const limitAt = (ground, degrees) => new Rim(ground, RADIUS, 0, 0, wayAt(degrees)).limit(4);

/** How far a disc goes into the ground, by searching round its rim. */
export function rimDepth(depthOf, { centre, axis }) {
  const [u, v] = [squareTo(axis), cross(axis, squareTo(axis))];
  const gapAt = (share) => {
    const angle = 2 * Math.PI * share;
    return -depthOf(moved(moved(centre, u, RADIUS * Math.cos(angle)), v, RADIUS * Math.sin(angle)));
  };
  return Math.max(0, -leastOver(gapAt, 720));
}

/** The disc that matches the trough's curvature at its bottom, and takes no care of a second contact. */
export function matchedInTrough(degrees) {
  const sine = (RADIUS * Math.cos(radians(degrees)) ** 2) / 20;
  const [way, cosine] = [wayAt(degrees), Math.sqrt(1 - sine * sine)];
  return {
    sine,
    axis: moved([0, 0, cosine], way, sine),
    centre: moved([0, 0, RADIUS * sine], way, -RADIUS * cosine),
  };
}

/** A wave 100 mm square, with hollows, saddles and hills. */
const WAVE = { heightAt: (x, y) => 4 * Math.sin(x / 14) * Math.cos(y / 19) + 0.002 * x * y };

/** The deepest gouge of any two-contact limit on a pass of 200 positions, as a share of the wave's width. */
export function worstRelativeGouge(angles = 10) {
  const depthOf = ([x, y, z]) => (WAVE.heightAt(x, y) - z) * normalOn(WAVE, x, y)[2];
  const depths = Array.from({ length: 200 * angles }, (_, i) => {
    const [x, degrees] = [(i % 200) / 2 - 50, (180 * (Math.floor(i / 200) + 0.5)) / angles];
    return rimDepth(depthOf, new Rim(WAVE, RADIUS, x, 9, wayAt(degrees)).limit(4));
  });
  return Math.max(...depths) / 100;
}

const OWN_SURFACE =
  'Cannot be reproduced: the surfaces have no published control points, so this is on our own';

export async function rows(): Promise<Row[]> {
  const [matched, limited] = [matchedInTrough(45), limitAt(TROUGH, 45)].map((disc) =>
    rimDepth(TROUGH.depthOf, disc),
  );
  return [
    {
      what: "Two-contact postures on a pass of 200 positions: worst gouge, as a share of the part's size",
      published: '2.0e-11 to 4.4e-11',
      ours: worstRelativeGouge().toExponential(1),
      note: OWN_SURFACE,
    },
    {
      what: 'Curvature matching against two contacts: gouge',
      published: 'Matching gouges, and two contacts do not',
      ours: `${matched.toFixed(2)} mm against ${limited.toFixed(6)} mm, crossing a trough at 45°`,
      note: OWN_SURFACE,
    },
  ];
}
