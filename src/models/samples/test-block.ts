import { clamp, cos, length2, sin, TURN } from '../../base/maths.ts';
import type { Vec2 } from '../../geometry/box.ts';
import type { Mesh } from '../../geometry/mesh.ts';
import { MeshBuilder } from './mesh-builder.ts';

const TILE = 24;
const COLUMNS = 3;
const ROWS = 2;
const DECK = 8;
const TOP = 15;
/** Every loop has this many vertices to each quarter, starting from the front left. */
const STEPS = 24;
const CAP_RINGS = 24;

/** A feature's loops from the deck inward, in its tile's coordinates, and the height at its middle. */
interface Feature {
  readonly loops: readonly Loop[];
  readonly middle: number;
}

interface Loop {
  readonly outline: readonly Vec2[];
  readonly height: (x: number) => number;
}

const level = (outline: readonly Vec2[], z: number): Loop => ({ outline, height: () => z });

function rectangle(halfX: number, halfY: number, stepsX = STEPS, stepsY = STEPS): Vec2[] {
  const run = (steps: number) => Array.from({ length: steps }, (_, step) => (2 * step - steps) / steps);
  return [
    ...run(stepsX).map((t): Vec2 => [t * halfX, -halfY]),
    ...run(stepsY).map((t): Vec2 => [halfX, t * halfY]),
    ...run(stepsX).map((t): Vec2 => [-t * halfX, halfY]),
    ...run(stepsY).map((t): Vec2 => [-halfX, -t * halfY]),
  ];
}

const circle = (radius: number): Vec2[] =>
  Array.from({ length: 4 * STEPS }, (_, step) => {
    const angle = TURN * (step / (4 * STEPS) - 3 / 8);
    return [radius * cos(angle), radius * sin(angle)];
  });

function roundedSquare(half: number, corner: number): Vec2[] {
  return rectangle(half, half).map(([x, y]) => {
    const coreX = clamp(x, corner - half, half - corner);
    const coreY = clamp(y, corner - half, half - corner);
    const scale = corner / length2(x - coreX, y - coreY);
    return [coreX + (x - coreX) * scale, coreY + (y - coreY) * scale];
  });
}

/** Vertical walls from the deck, up or down, to a flat face. */
const prism = (outline: readonly Vec2[], z: number): Feature => ({
  loops: [level(outline, DECK), level(outline, z)],
  middle: z,
});

/** Part of a sphere. A negative rise makes a bowl. */
function cap(radius: number, rise: number): Feature {
  const sphere = (radius * radius + rise * rise) / (2 * Math.abs(rise));
  const loops = Array.from({ length: CAP_RINGS }, (_, ring) => {
    // Even steps in the chord from the pole are nearly even steps over the surface.
    const chord = length2(radius, rise) * (1 - ring / CAP_RINGS);
    const fromPole = (chord * chord) / (2 * sphere);
    return level(
      circle(Math.sqrt(chord * chord - fromPole * fromPole)),
      DECK + rise - Math.sign(rise) * fromPole,
    );
  });
  return { loops, middle: DECK + rise };
}

function ramp(halfLength: number, halfWidth: number): Feature {
  const outline = rectangle(halfLength, halfWidth);
  const height = (x: number) => DECK + ((TOP - DECK) * (x + halfLength)) / (2 * halfLength);
  return { loops: [level(outline, DECK), { outline, height }], middle: height(0) };
}

/** A 72 × 48 × 15 mm solid with true vertical walls, and one feature on each of six tiles. */
export function buildTestBlock(): Mesh {
  const front = [prism(roundedSquare(8.5, 4), 3), cap(8.5, -4), ramp(8, 6)];
  const back = [prism(circle(7), TOP), cap(8.5, TOP - DECK), prism(rectangle(0.5, 8), TOP)];
  const builder = new MeshBuilder();
  // Neighbouring tiles share their borders, and the ramp's walls shrink to nothing at its foot.
  const known = new Map<string, number>();
  const vertexAt = (...point: [number, number, number]): number => {
    const key = point.map(Math.fround).join();
    if (!known.has(key)) known.set(key, builder.vertex(...point));
    return known.get(key)!;
  };

  for (const [tile, { loops, middle }] of [...front, ...back].entries()) {
    const centreX = TILE * ((tile % COLUMNS) - (COLUMNS - 1) / 2);
    const centreY = TILE * (Math.floor(tile / COLUMNS) - (ROWS - 1) / 2);
    const rings = [level(rectangle(TILE / 2, TILE / 2), DECK), ...loops].map(({ outline, height }) =>
      outline.map(([x, y]) => vertexAt(centreX + x, centreY + y, height(x))),
    );
    rings.slice(1).forEach((ring, index) => builder.band(rings[index], ring));
    builder.fan(rings[loops.length], vertexAt(centreX, centreY, middle));
  }
  const border = rectangle((COLUMNS * TILE) / 2, (ROWS * TILE) / 2, COLUMNS * STEPS, ROWS * STEPS);
  builder.closeBelow(
    border.map(([x, y]) => vertexAt(x, y, DECK)),
    0,
    0,
  );
  return builder.toMesh();
}
