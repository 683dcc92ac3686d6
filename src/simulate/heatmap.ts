import { NumberList } from '../base/buffers.ts';
import { breathe, defineTask, runStage, spansOf, type WorkOptions } from '../base/work.ts';
import { distanceToSwept, type SweptVolume } from '../contact/swept.ts';
import type { Box } from '../geometry/box.ts';
import { facetNormal, type Mesh, triangleCount } from '../geometry/mesh.ts';
import { mix, pointAt } from '../geometry/polyline.ts';
import { subdivide } from '../geometry/subdivide.ts';
import { coverAt, type Exposure } from './exposure.ts';
import type { Heatmap, Section } from './report.ts';

/** A checked program, as far as pictures of it need. */
export interface Outcome {
  readonly part: Mesh;
  readonly stock: Exposure;
  readonly swept: SweptVolume;
}

const ADDED_VERTICES = 220_000;
const POINTS_PER_TASK = 5000;
const SECTION_POINTS = 1500;
/** With fewer points than this across each, ridges are not resolved. */
const POINTS_PER_RIDGE = 3;
const ON_FACE = 1e-3;

/** Material left at a point of the part, or minus the gouge. A face that the stock already has needs no cut. */
export function deviationAt(
  { swept, stock }: Omit<Outcome, 'part'>,
  x: number,
  y: number,
  z: number,
): number {
  const { min, max } = stock.box;
  const isOnSide = Math.min(x - min[0], max[0] - x, y - min[1], max[1] - y) < ON_FACE;
  return Math.min(distanceToSwept(swept, x, y, z), isOnSide ? 0 : coverAt(stock, [x, y, z]));
}

export const deviationTask = defineTask('deviations', (shared: Omit<Outcome, 'part'>, points: Float64Array) =>
  Float32Array.from({ length: points.length / 3 }, (_, i) =>
    deviationAt(shared, points[3 * i], points[3 * i + 1], points[3 * i + 2]),
  ),
);

export interface Fineness {
  /** About how many points are added to the part's own. */
  readonly added?: number;
  /** How far apart the ridges are, if that is known. */
  readonly pitch?: number;
}

export async function heatmapOf(
  { part, stock, swept }: Outcome,
  work: WorkOptions,
  { added = ADDED_VERTICES, pitch = Infinity }: Fineness = {},
): Promise<Heatmap> {
  const stage = 'Painting the heatmap';
  work.onProgress?.({ stage, fraction: 0 });
  const { mesh, area } = withoutBase(part, stock.turning || stock.isTwoSided ? -Infinity : stock.box.min[2]);
  let fine: Mesh | undefined;
  const spacing = Math.sqrt(area / added);
  for (let longest = 1.9 * spacing || Infinity; !fine; longest *= 1.25) {
    await breathe(work.signal);
    fine = subdivide(mesh, longest, mesh.positions.length / 3 + added);
  }
  const { positions, triangles } = fine;
  const spans = spansOf(positions.length / 3, POINTS_PER_TASK);
  const places = POINTS_PER_RIDGE * spacing > pitch ? scattered(fine) : positions;
  const batches = spans.map(({ start, end }) => places.slice(3 * start, 3 * end));
  const deviations = new Float32Array(positions.length / 3);
  await runStage(work, stage, deviationTask, { swept, stock }, batches, (values, index) =>
    deviations.set(values, spans[index].start),
  );
  return { positions: Float32Array.from(positions), triangles, deviations };
}

/**
 * A place near each vertex, on one of its triangles. Even points beat against ridges that they cannot
 * resolve, and show broad bands that are not there. These show an even grain.
 */
function scattered({ positions, triangles }: Mesh): Float64Array {
  const places = positions.slice();
  let state = 1;
  const random = () => (state = (48_271 * state) % 0x7fffffff) / 0x7fffffff;
  const turns = new Uint32Array(positions.length / 3);
  for (const [corner, vertex] of triangles.entries()) {
    // Each of a vertex's triangles has the same chance of being the one.
    if (random() * ++turns[vertex] > 1) continue;
    const first = corner - (corner % 3);
    const [a, b, c] = [0, 1, 2].map((k) => pointAt(positions, triangles[first + ((corner + k) % 3)]));
    places.set(mix(a, mix(b, c, random()), Math.sqrt(random())), 3 * vertex);
  }
  return places;
}

/** The faces that lie on the table are never cut, and would take half of the points. */
function withoutBase(part: Mesh, table: number): { mesh: Mesh; area: number } {
  const triangles = new NumberList(Uint32Array, part.triangles.length);
  const normal = new Float64Array(3);
  let area = 0;
  for (let triangle = 0; triangle < triangleCount(part); triangle++) {
    const facetArea = facetNormal(part, triangle, normal);
    const [a, b, c] = part.triangles.subarray(3 * triangle, 3 * triangle + 3);
    if (normal[2] < -1 + 1e-9 && part.positions[3 * a + 2] < table + ON_FACE) continue;
    triangles.push3(a, b, c);
    area += facetArea;
  }
  return { mesh: { positions: part.positions, triangles: triangles.toArray() }, area };
}

/** The stretch of a slice that is measured, by default the stock's, and at how many points. */
export interface Sampling {
  readonly within?: Box;
  readonly points?: number;
}

/** The slice that runs along X at y = `at`, or along Y at x = `at`. */
export function sectionOf(
  outcome: Outcome,
  direction: 'x' | 'y',
  at: number,
  { within = outcome.stock.box, points = SECTION_POINTS }: Sampling = {},
): Section {
  const axis = direction === 'x' ? 0 : 1;
  const outline = sliceOf(outcome.part, axis, at);
  const step = (within.max[axis] - within.min[axis]) / points;
  const first = within.min[axis] + step / 2;
  const tops = new Float64Array(points).fill(NaN);
  for (let i = 0; i < outline.length; i += 4) {
    const [from, fromZ, to, toZ] = outline.subarray(i, i + 4);
    const start = Math.max(0, Math.ceil((Math.min(from, to) - first) / step));
    const last = Math.min(points - 1, Math.floor((Math.max(from, to) - first) / step));
    for (let point = start; point <= last && from !== to; point++) {
      const z = fromZ + ((first + point * step - from) / (to - from)) * (toZ - fromZ);
      if (!(z <= tops[point])) tops[point] = z;
    }
  }
  const deviations = Float32Array.from(tops, (z, point) => {
    const along = first + point * step;
    return Number.isNaN(z) ? NaN : deviationAt(outcome, axis ? at : along, axis ? along : at, z);
  });
  return {
    outline: Float32Array.from(outline),
    along: Float32Array.from(tops, (_, point) => first + point * step),
    heights: Float32Array.from(tops),
    deviations,
  };
}

function sliceOf({ positions, triangles }: Mesh, axis: 0 | 1, at: number): Float64Array {
  const ends = new NumberList(Float64Array);
  for (let i = 0; i < triangles.length; i++) {
    const a = 3 * triangles[i];
    const b = 3 * triangles[i % 3 === 2 ? i - 2 : i + 1];
    const before = positions[a + 1 - axis] - at;
    const after = positions[b + 1 - axis] - at;
    if (before > 0 === after > 0) continue;
    const share = before / (before - after);
    for (const k of [axis, 2]) ends.push(positions[a + k] + share * (positions[b + k] - positions[a + k]));
  }
  return ends.toArray();
}
