import { sharedArray, sharedCopy } from '../base/buffers.ts';
import { length2 } from '../base/maths.ts';
import { defineTask, runStage, type Span, spansOf, type WorkOptions } from '../base/work.ts';
import { Dropper, NO_CONTACT } from '../contact/drop.ts';
import { distanceToSwept, type SweptVolume } from '../contact/swept.ts';
import { type Lattice, nodeX, nodeY } from '../geometry/contours.ts';
import { facetNormal, triangleCount } from '../geometry/mesh.ts';
import { divided, pointAt, type Polyline, runsOf } from '../geometry/polyline.ts';
import { spreadOn } from '../geometry/spread.ts';
import type { MeshTree } from '../geometry/tree.ts';
import { contactRadius, heightAt } from '../tooling/profile.ts';
import { latticeOver, rowSpans } from './drop-grid.ts';
import type { Cut } from './operations/operation.ts';
import type { Site } from './site.ts';
import { sweptBy } from './swept-cuts.ts';

/** Where in plan a cutter would meet material that earlier cuts have left: 1 at each such node. Plain data. */
export interface RestArea extends Lattice {
  readonly isLeft: Uint8Array;
}

interface Survey extends Pick<Site, 'profile' | 'floor' | 'stock'> {
  readonly tree: MeshTree;
  readonly swept: SweptVolume;
  readonly lattice: Lattice;
  readonly least: number;
}

const isLeftOn = ({ stock, swept, least }: Survey, x: number, y: number, z: number): boolean =>
  z < stock.max[2] - least && distanceToSwept(swept, x, y, z, 2 * least) > least;

export const restTask = defineTask('rest', (survey: Survey, { start, end }: Span) => {
  const { tree, profile, floor, lattice } = survey;
  const dropper = new Dropper(tree, profile);
  const { contact } = dropper;
  return Uint8Array.from({ length: (end - start) * lattice.columns }, (_, at) => {
    const node = start * lattice.columns + at;
    const [x, y] = [nodeX(lattice, node), nodeY(lattice, node)];
    dropper.drop(x, y, floor);
    if (dropper.triangle === NO_CONTACT) return 0;
    return Number(isLeftOn(survey, x + contact.contactX, y + contact.contactY, contact.contactZ));
  });
});

const POINTS_PER_CELL = 2;
const TRIANGLES_PER_TASK = 512;
const LEAST_FACING = 0.02;

/** Walls and narrow creases fall between the nodes. This looks on the facets, and gives the nodes that would cut them. */
export const restOnFacetsTask = defineTask(
  'rest-on-facets',
  (survey: Survey & { isLeft: Uint8Array }, { start, end }: Span) => {
    const { tree, profile, floor, lattice, least, isLeft } = survey;
    const dropper = new Dropper(tree, profile);
    const normal = new Float64Array(3);
    const found = new Set<number>();
    for (let triangle = start, due = 0.5, drawn = 0; triangle < end; triangle++) {
      const area = facetNormal(tree, triangle, normal);
      if (normal[2] < LEAST_FACING) continue;
      const [a, b, c] = [0, 1, 2].map((k) => pointAt(tree.positions, tree.triangles[3 * triangle + k]));
      const sideways = length2(normal[0], normal[1]);
      const reach = contactRadius(profile, sideways / normal[2]);
      const scale = sideways > 1e-9 ? reach / sideways : 0;
      for (due += (POINTS_PER_CELL * area) / (lattice.stepX * lattice.stepY); drawn + 1 <= due; drawn++) {
        const point = spreadOn(a, b, c, drawn);
        const [x, y] = [point[0] + scale * normal[0], point[1] + scale * normal[1]];
        const column = Math.round((x - lattice.x) / lattice.stepX);
        const node = Math.round((y - lattice.y) / lattice.stepY) * lattice.columns + column;
        if (column < 0 || column >= lattice.columns || isLeft[node] !== 0 || found.has(node)) continue;
        const highest = point[2] - heightAt(profile, reach) + least / normal[2];
        if (highest >= floor && isLeftOn(survey, ...point) && dropper.drop(x, y, highest) <= highest)
          found.add(node);
      }
    }
    return [...found];
  },
);

/** Finds where the site's cutter touches the part under more than `least` of material. */
export async function restAreaOf(
  tree: MeshTree,
  { profile, floor, stock, region, pitch, budget, spacing }: Site,
  earlier: readonly Cut[],
  least: number,
  work: WorkOptions,
): Promise<RestArea> {
  const lattice = latticeOver(
    region,
    Math.max(pitch, Math.min(profile.radius, profile.corner + profile.flat) / 2),
  );
  const survey = { tree, profile, floor, stock, swept: sweptBy(earlier, budget.fit), lattice, least };
  const isLeft = sharedArray(Uint8Array, lattice.columns * lattice.rows);
  const spans = rowSpans(lattice);
  await runStage(work, 'Finding what is left', restTask, survey, spans, (band, index) =>
    isLeft.set(band, spans[index].start * lattice.columns),
  );
  // A ridge height is a promise about all of the surface, which a step-over is not.
  if (!('scallop' in spacing)) return { ...lattice, isLeft };
  const facets = spansOf(triangleCount(tree), TRIANGLES_PER_TASK);
  const nodes = await runStage(work, 'Finding what is left', restOnFacetsTask, { ...survey, isLeft }, facets);
  const all = sharedCopy(Uint8Array, isLeft);
  for (const node of nodes.flat()) all[node] = 1;
  return { ...lattice, isLeft: all };
}

/** The area reaches this many cells past its nodes, so that it blends into what was finished before. */
const OVERLAP = 1.5;

export function isInRest(area: RestArea, x: number, y: number): boolean {
  const { columns, rows, isLeft } = area;
  const [across, up] = [(x - area.x) / area.stepX, (y - area.y) / area.stepY];
  for (let row = Math.max(0, Math.ceil(up - OVERLAP)); row < rows && row <= up + OVERLAP; row++) {
    const last = Math.min(columns - 1, across + OVERLAP);
    for (let column = Math.max(0, Math.ceil(across - OVERLAP)); column <= last; column++)
      if (isLeft[row * columns + column]) return true;
  }
  return false;
}

/** The stretches of a line that lie in the area. */
export function restOf(area: RestArea, line: Polyline): Polyline[] {
  const fine = divided(line, Math.min(area.stepX, area.stepY));
  const isIn = (point: number) => isInRest(area, fine[3 * point], fine[3 * point + 1]);
  return runsOf(fine, (step) => isIn(step) && isIn(step + 1));
}
