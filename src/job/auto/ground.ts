import { length2 } from '../../base/maths.ts';
import { defineTask, runStage, spansOf, type WorkOptions } from '../../base/work.ts';
import { Dropper } from '../../contact/drop.ts';
import { distanceToSwept, type SweptVolume } from '../../contact/swept.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { facetNormal, triangleCount } from '../../geometry/mesh.ts';
import { contains, type Polygon } from '../../geometry/polygon.ts';
import { pointAt } from '../../geometry/polyline.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { coverAt, facingOf } from '../../simulate/exposure.ts';
import { Fit } from '../../simulate/fit.ts';
import { LEAST_FACING, samplesOf } from '../../simulate/leftover.ts';
import { assemblyOf } from '../../tooling/assembly.ts';
import { contactRadius, heightAt, profileOf, widenProfile } from '../../tooling/profile.ts';
import type { Tool } from '../../tooling/tool.ts';
import { outlineOf } from '../../toolpath/boundary.ts';
import { finishedFacesOf } from '../check.ts';
import type { Setup } from '../setup.ts';
import type { Commission } from './commission.ts';

/** A point of the surface that is to be finished. */
export interface Spot {
  readonly point: Vec3;
  readonly normal: Vec3;
  /** How much stock lay over it. */
  readonly cover: number;
}

/** Spots spread evenly over that surface, and the area that each stands for. */
export interface Ground {
  readonly spots: readonly Spot[];
  readonly area: number;
}

/** The lowest that the tip may go, and the outline that it keeps inside. */
export function limitsOf({ pattern }: Commission, { tree: { box } }: Setup) {
  const { depth = Infinity, boundary } = pattern.kind === 'finish' ? pattern : {};
  return { floor: Math.max(box.min[2], box.max[2] - depth), outline: boundary && outlineOf(boundary) };
}

export function groundOf(commission: Commission, setup: Setup, count: number): Ground {
  const { job, pattern } = commission;
  const { tree, stock, turning } = setup;
  const exposure = { box: stock, turning: turning && { along: turning.along, shape: turning.shape } };
  const wanted = finishedFacesOf({ ...job, operations: [pattern] }, tree) ?? tree;
  const { floor, outline } = limitsOf(commission, setup);
  const isWanted = ({ point: [x, y, z] }: Spot) => {
    if (pattern.kind === 'finish') return z >= floor - job.tolerance && (!outline || contains(outline, x, y));
    const along = turning!.along === 'x' ? x : y;
    return along >= (pattern.from ?? -Infinity) && along <= (pattern.to ?? Infinity);
  };
  const spread = (total: number) => {
    const samples = samplesOf(wanted, exposure, total);
    return Array.from({ length: samples.length / 6 }, (_, i): Spot => {
      const point = pointAt(samples, 2 * i);
      return { point, normal: pointAt(samples, 2 * i + 1), cover: coverAt(exposure, point) };
    }).filter(isWanted);
  };
  // A small boundary gets as many spots as a whole part, within reason.
  const first = spread(count);
  const total = Math.round((count * count) / Math.max(first.length, count / 20));
  const normal = new Float64Array(3);
  let area = 0;
  for (let triangle = 0; triangle < triangleCount(wanted); triangle++) {
    const own = facetNormal(wanted, triangle, normal);
    const corner = pointAt(wanted.positions, wanted.triangles[3 * triangle]);
    if (facingOf(exposure, corner, pointAt(normal, 0)) >= LEAST_FACING) area += own;
  }
  return { spots: total === count ? first : spread(total), area: area / total };
}

/** What decides whether a cutter can touch a spot. Plain data. */
export interface Room {
  readonly tree: MeshTree;
  readonly floor: number;
  readonly outline?: Polygon;
  readonly along?: 'x' | 'y';
  /** Present if the holder counts, as it does where it cannot lean out of the way. */
  readonly margin?: number;
  /** A cutter that is held off by no more than this still touches. */
  readonly slack: number;
}

function reacher({ tree, floor, outline, along, margin, slack }: Room, tool: Tool): (spot: Spot) => boolean {
  const profile = profileOf(tool.cutter);
  if (along) {
    const fit = new Fit(tree, { profile, leastUpward: -1, along });
    return ({ point, normal }) => fit.reaches(point, normal);
  }
  const cutter = new Dropper(tree, profile);
  const mounts = assemblyOf(tool).flatMap(({ profile: wide, rise }) =>
    margin === undefined || wide.radius <= profile.radius
      ? []
      : [{ dropper: new Dropper(tree, widenProfile(wide, margin)), rise: rise - margin }],
  );
  return ({ point, normal: [nx, ny, nz] }) => {
    const sideways = length2(nx, ny);
    const reach = contactRadius(profile, sideways / nz);
    const scale = sideways > 1e-9 ? reach / sideways : 0;
    const [x, y] = [point[0] + scale * nx, point[1] + scale * ny];
    const highest = point[2] - heightAt(profile, reach) + slack / nz;
    return (
      highest >= floor &&
      (!outline || contains(outline, x, y)) &&
      cutter.drop(x, y, highest) <= highest &&
      mounts.every(({ dropper, rise }) => dropper.drop(x, y, highest + rise) <= highest + rise)
    );
  };
}

export const touchTask = defineTask(
  'auto-touch',
  ({ tree, room }: { tree: MeshTree; room: Omit<Room, 'tree'> }, [tool, spots]: [Tool, readonly Spot[]]) =>
    spots.map(reacher({ ...room, tree }, tool)),
);

export const gapTask = defineTask(
  'auto-gap',
  ({ swept }: { swept: SweptVolume }, [farthest, spots]: [number, readonly Spot[]]) =>
    spots.map(({ point, cover }) => Math.min(cover, Math.max(0, distanceToSwept(swept, ...point, farthest)))),
);

const SPOTS_PER_TASK = 1000;
const batchesOf = (spots: readonly Spot[]) =>
  spansOf(spots.length, SPOTS_PER_TASK).map(({ start, end }) => spots.slice(start, end));

/** For each tool, whether it can touch each spot without leaning. */
export async function touchesOf(
  { tree, ...room }: Room,
  tools: readonly Tool[],
  spots: readonly Spot[],
  work: WorkOptions,
): Promise<boolean[][]> {
  const batches = batchesOf(spots);
  const inputs = tools.flatMap((tool) => batches.map((batch): [Tool, Spot[]] => [tool, batch]));
  const found = await runStage(work, 'Seeing where cutters fit', touchTask, { tree, room }, inputs);
  return tools.map((_, index) => found.slice(index * batches.length, (index + 1) * batches.length).flat());
}

/** The material left on each spot, up to `farthest`. */
export async function gapsOf(
  swept: SweptVolume,
  spots: readonly Spot[],
  farthest: number,
  work: WorkOptions,
): Promise<number[]> {
  const inputs = batchesOf(spots).map((batch): [number, Spot[]] => [farthest, batch]);
  return (await runStage(work, 'Measuring what is left', gapTask, { swept }, inputs)).flat();
}
