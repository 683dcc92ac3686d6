import { defineTask, runStage, spansOf, type WorkOptions } from '../base/work.ts';
import { distanceToSwept, FARTHEST, type SweptVolume } from '../contact/swept.ts';
import type { Box, Vec3 } from '../geometry/box.ts';
import { facetNormal, type Mesh, triangleCount } from '../geometry/mesh.ts';
import { mix, pointAt } from '../geometry/polyline.ts';
import type { MeshTree } from '../geometry/tree.ts';
import { type Finisher, Fit, TIGHT } from './fit.ts';

/** A share of the part's upward faces, from 0 to 1, and the worst place in it. */
export interface Area {
  readonly share: number;
  readonly worst: number;
  readonly at?: Vec3;
}

export interface Leftover {
  readonly leftMedian: number;
  readonly left95: number;
  readonly left99: number;
  readonly leftMax: number;
  readonly ridge: number;
  /** Keeps material because no finishing cutter fits. */
  readonly unreachable: Area;
  /** Keeps more than ROUGH although a finishing cutter fits. */
  readonly uncut: Area;
}

/** More material than this is not a ridge but a place left rough. */
export const ROUGH = 0.25;
/** Less material than this is not remarked where no cutter fits. */
const NOTICED = 0.05;
const LEAST_UPWARD = 0.05;
const SAMPLES = 40_000;
const SAMPLES_PER_TASK = 2000;

/** Points spread evenly over the upward faces, in the tree's order: x, y, z and the unit normal for each. */
function samplesOf(tree: Mesh): Float64Array {
  const normal = new Float64Array(3);
  const areaOf = (triangle: number) => {
    const area = facetNormal(tree, triangle, normal);
    return normal[2] >= LEAST_UPWARD ? area : 0;
  };
  let total = 0;
  for (let triangle = 0; triangle < triangleCount(tree); triangle++) total += areaOf(triangle);
  const samples = new Float64Array(total > 0 ? 6 * SAMPLES : 0);
  for (let triangle = 0, covered = 0, sample = 0; triangle < triangleCount(tree); triangle++) {
    covered += areaOf(triangle);
    for (; sample < SAMPLES && ((sample + 0.5) * total) / SAMPLES < covered; sample++) {
      const [a, b, c] = [0, 1, 2].map((corner) =>
        pointAt(tree.positions, tree.triangles[3 * triangle + corner]),
      );
      // Steps of the plastic number never fall in time with a regular pattern of passes.
      const point = mix(
        a,
        mix(b, c, (sample * 0.569840290998053) % 1),
        Math.sqrt((0.5 + sample * 0.754877666246693) % 1),
      );
      samples.set([...point, ...normal], 6 * sample);
    }
  }
  return samples;
}

export const leftoverTask = defineTask(
  'leftover',
  (
    { tree, swept, finishers }: { tree: MeshTree; swept: SweptVolume; finishers: Finisher[] },
    samples: Float64Array,
  ) => {
    const fits = finishers.map((finisher) => new Fit(tree, finisher));
    return Array.from({ length: samples.length / 6 }, (_, i) => {
      const sample = samples.subarray(6 * i, 6 * i + 6);
      const left = Math.max(0, distanceToSwept(swept, sample[0], sample[1], sample[2]));
      return {
        left,
        isTight: left > TIGHT && !fits.some((fit) => fit.reaches(pointAt(sample, 0), pointAt(sample, 1))),
      };
    });
  },
);

/** Measures what is left, from points on the part to the swept cutters. */
export async function measureLeftover(
  tree: MeshTree,
  swept: SweptVolume,
  finishers: Finisher[],
  stock: Box,
  work: WorkOptions,
  wanted: Mesh = tree,
): Promise<Leftover> {
  const samples = samplesOf(wanted);
  const batches = spansOf(samples.length, 6 * SAMPLES_PER_TASK).map(({ start, end }) =>
    samples.slice(start, end),
  );
  const measured = await runStage(
    work,
    'Measuring what is left',
    leftoverTask,
    { tree, swept, finishers },
    batches,
  );
  const places = measured.flat().map(({ left, isTight }, i) => {
    const at = pointAt(samples, 2 * i);
    // Where the part reaches the top of the stock there is nothing to cut, however far off the cutter stays.
    return { at, left, isTight, material: Math.max(0, Math.min(left, stock.max[2] - at[2])) };
  });
  const areaOf = (chosen: typeof places): Area => {
    const worst = chosen.reduce((a, b) => (b.material > a.material ? b : a), chosen[0]);
    return { share: chosen.length / (places.length || 1), worst: worst?.material ?? 0, at: worst?.at };
  };
  const lefts = Float64Array.from(places, ({ left }) => left).sort();
  const reachable = places.filter(({ isTight }) => !isTight);
  const finished = reachable.filter(({ material }) => material <= ROUGH);
  const ridgeOf = (chosen: typeof places) =>
    quantile(Float64Array.from(chosen, ({ material }) => material).sort(), 0.99);
  // Tilting is done to space passes widely, so there even tall ridges are the finish that was asked for.
  const tallRidge = finishers.some(({ leastUpward }) => leastUpward < 1) ? ridgeOf(reachable) : FARTHEST;
  return {
    leftMedian: quantile(lefts, 0.5),
    left95: quantile(lefts, 0.95),
    left99: quantile(lefts, 0.99),
    leftMax: quantile(lefts, 1),
    ridge: tallRidge < FARTHEST ? tallRidge : ridgeOf(finished),
    unreachable: areaOf(places.filter(({ isTight, material }) => isTight && material > NOTICED)),
    uncut: areaOf(reachable.filter(({ material }) => material > ROUGH)),
  };
}

const quantile = (sorted: Float64Array, share: number): number =>
  sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))] ?? 0;
