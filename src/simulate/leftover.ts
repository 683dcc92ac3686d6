import { defineTask, runStage, spansOf, type WorkOptions } from '../base/work.ts';
import { distanceToSwept, FARTHEST, type SweptVolume } from '../contact/swept.ts';
import type { Vec3 } from '../geometry/box.ts';
import { facetNormal, type Mesh, triangleCount } from '../geometry/mesh.ts';
import { pointAt } from '../geometry/polyline.ts';
import { spreadOn } from '../geometry/spread.ts';
import type { MeshTree } from '../geometry/tree.ts';
import { coverAt, type Exposure, facingOf } from './exposure.ts';
import { type Finisher, Fit, TIGHT } from './fit.ts';

/** A share of the faces that look towards the spindle, from 0 to 1, and the worst place in it. */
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
  /** What 99% of the places where a finishing cutter fits keep under, and the most, however rough that is. */
  readonly scallop99: number;
  readonly scallopPeak: number;
  /** Keeps material because no finishing cutter fits. */
  readonly unreachable: Area;
  /** Keeps more than ROUGH although a finishing cutter fits. */
  readonly uncut: Area;
}

/** More material than this is not a ridge but a place left rough. */
export const ROUGH = 0.25;
/** Less material than this is not remarked where no cutter fits. */
const NOTICED = 0.05;
export const LEAST_FACING = 0.05;
/** Turned work has fewer, since each takes several times as long. */
const SAMPLES = { flat: 40_000, turned: 20_000 };
const SAMPLES_PER_TASK = 2000;

/** Points spread evenly over the faces that look towards the spindle, in the tree's order: x, y, z and the unit normal for each. */
export function samplesOf(
  tree: Mesh,
  exposure: Exposure,
  count = exposure.turning ? SAMPLES.turned : SAMPLES.flat,
): Float64Array {
  const normal = new Float64Array(3);
  const cornerOf = (triangle: number, corner: number) =>
    pointAt(tree.positions, tree.triangles[3 * triangle + corner]);
  const areaOf = (triangle: number) => {
    const area = facetNormal(tree, triangle, normal);
    return facingOf(exposure, cornerOf(triangle, 0), pointAt(normal, 0)) >= LEAST_FACING ? area : 0;
  };
  let total = 0;
  for (let triangle = 0; triangle < triangleCount(tree); triangle++) total += areaOf(triangle);
  const samples = new Float64Array(total > 0 ? 6 * count : 0);
  for (let triangle = 0, covered = 0, sample = 0; triangle < triangleCount(tree); triangle++) {
    covered += areaOf(triangle);
    for (; sample < count && ((sample + 0.5) * total) / count < covered; sample++) {
      const [a, b, c] = [0, 1, 2].map((corner) => cornerOf(triangle, corner));
      samples.set([...spreadOn(a, b, c, sample), ...normal], 6 * sample);
    }
  }
  return samples;
}

/** What was cut, and with what. */
export interface Finishing {
  readonly tree: MeshTree;
  /** The part turned over, for the finishers that cut its back. */
  readonly backTree?: MeshTree;
  readonly swept: SweptVolume;
  readonly finishers: readonly Finisher[];
}

export const leftoverTask = defineTask(
  'leftover',
  ({ tree, backTree, swept, finishers }: Finishing, samples: Float64Array) => {
    const fits = finishers.map((finisher) => new Fit((finisher.flip && backTree) ?? tree, finisher));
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
  finishing: Finishing,
  wanted: Mesh,
  exposure: Exposure,
  work: WorkOptions,
): Promise<Leftover> {
  const samples = samplesOf(wanted, exposure);
  const batches = spansOf(samples.length, 6 * SAMPLES_PER_TASK).map(({ start, end }) =>
    samples.slice(start, end),
  );
  const measured = await runStage(work, 'Measuring what is left', leftoverTask, finishing, batches);
  const places = measured.flat().map(({ left, isTight }, i) => {
    const at = pointAt(samples, 2 * i);
    // Where the part reaches the surface of the stock there is nothing to cut, however far off the cutter stays.
    return { at, left, isTight, material: Math.min(left, coverAt(exposure, at)) };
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
  const tilts = finishing.finishers.some(({ leastUpward, along }) => leastUpward < 1 && !along);
  const scallop99 = ridgeOf(reachable);
  const tallRidge = tilts ? scallop99 : FARTHEST;
  return {
    leftMedian: quantile(lefts, 0.5),
    left95: quantile(lefts, 0.95),
    left99: quantile(lefts, 0.99),
    leftMax: quantile(lefts, 1),
    ridge: tallRidge < FARTHEST ? tallRidge : ridgeOf(finished),
    scallop99,
    scallopPeak: areaOf(reachable).worst,
    unreachable: areaOf(places.filter(({ isTight, material }) => isTight && material > NOTICED)),
    uncut: areaOf(reachable.filter(({ material }) => material > ROUGH)),
  };
}

const quantile = (sorted: Float64Array, share: number): number =>
  sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))] ?? 0;
