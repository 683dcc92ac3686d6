import { sharedCopy } from '../base/buffers.ts';
import { defineTask, runStage, type WorkOptions } from '../base/work.ts';
import { clippedToAll, divided, pointAt } from '../geometry/polyline.ts';
import type { MeshTree } from '../geometry/tree.ts';
import { Probe } from './lean/aim.ts';
import { POSTURES } from './postures/index.ts';
import type { Guide, Site } from './site.ts';
import { type Family, FARTHEST, gapsUnder, guideOf, scallopOf, zigzags } from './strip/family.ts';
import { fewestStops, type Need, rangesUnderZero } from './strip/fewest-stops.ts';
import { sharedStops } from './strip/shared-curves.ts';

export type { Family };

/** Points of the part, in rows that each lie under one guide. */
interface Ground {
  readonly points: Float64Array;
  /** Where each row starts in `points`, and where the last one ends. */
  readonly rows: Uint32Array;
}

interface Trial {
  readonly guide: Guide;
  readonly firstRow: number;
  readonly endRow: number;
}

const ROWS_PER_TRIAL = 3;
const POINTS_PER_RADIUS = 3;
/** Passes aim under the scallop, since the trials are not quite the passes that will be cut. */
const AIM = 0.95;

/** How far a trial pass stays from each point of the rows near it. */
export const stripTask = defineTask(
  'strips',
  (
    { tree, site, ground }: { tree: MeshTree; site: Site; ground: Ground },
    { guide, firstRow, endRow }: Trial,
  ) => {
    const gapAt = gapsUnder(tree, site, guide);
    const first = ground.rows[firstRow];
    return Float32Array.from({ length: ground.rows[endRow] - first }, (_, i) =>
      gapAt(pointAt(ground.points, first + i)),
    );
  },
);

/**
 * Spaces leaning passes by the strips that they really cut. Trial passes are laid close together, which
 * gives each point of the part the range of stops that would finish it. Then as few stops are chosen as
 * leave none of those ranges empty.
 */
export async function stopsByStrips(
  tree: MeshTree,
  site: Site,
  family: Family,
  work: WorkOptions,
): Promise<number[]> {
  if (POSTURES[site.posture].sharesCurves) return sharedStops(tree, site, family, work);
  const { radius } = site.profile;
  const { from, to } = family;
  const count = Math.max(1, Math.ceil((to - from) / Math.max(site.pitch, radius / 12)));
  const step = (to - from) / count;
  const rowStep = step / ROWS_PER_TRIAL;
  const ground = groundOf(tree, site, family, count * ROWS_PER_TRIAL);
  const rowsInReach = Math.ceil((1.5 * radius) / rowStep);
  const ways = zigzags(site, family) ? [0, 1] : [0];
  const trials = ways.flatMap((way) =>
    Array.from({ length: count + 1 }, (_, i): Trial => ({
      guide: guideOf(site, family, way, from + i * step),
      firstRow: Math.max(0, i * ROWS_PER_TRIAL - rowsInReach),
      endRow: Math.min(ground.rows.length - 1, i * ROWS_PER_TRIAL + rowsInReach + 1),
    })),
  );
  const gaps = await runStage(work, 'Measuring the strips', stripTask, { tree, site, ground }, trials);

  const scallop = scallopOf(site);
  // A gap grows as the square of the distance from a contact, so its root is nearly straight.
  const excessAt = (trial: number, point: number) =>
    Math.sqrt(gaps[trial]?.[point - ground.rows[trials[trial].firstRow]] ?? FARTHEST * scallop) -
    Math.sqrt(AIM * scallop);
  const needs: Need[] = [];
  for (let row = 0; row + 1 < ground.rows.length; row++) {
    const first = Math.max(0, Math.floor((row - rowsInReach) / ROWS_PER_TRIAL));
    const last = Math.min(count, Math.ceil((row + rowsInReach) / ROWS_PER_TRIAL));
    for (let point = ground.rows[row]; point < ground.rows[row + 1]; point++) {
      needs.push(
        ways.map((way) =>
          rangesUnderZero(
            (trial) => excessAt(way * (count + 1) + trial, point),
            first,
            last,
            0.5 / ROWS_PER_TRIAL,
          ),
        ),
      );
    }
  }
  return fewestStops(needs, Math.min(1, site.pitch / step)).map((stop) => from + stop * step);
}

function groundOf(tree: MeshTree, site: Site, { from, to, guideAt }: Family, lastRow: number): Ground {
  const spacing = site.profile.radius / POINTS_PER_RADIUS;
  const probe = new Probe(site.target ?? tree, (to - from) / lastRow);
  const points: number[] = [];
  const rows = [0];
  for (let row = 0; row <= lastRow; row++) {
    for (const guide of clippedToAll(guideAt(from + ((to - from) * row) / lastRow), site.outlines)) {
      const line = divided(guide, spacing);
      for (let i = 0, gone = spacing; i < line.length; i += 3) {
        if (i > 0) gone += Math.abs(line[i] - line[i - 3]) + Math.abs(line[i + 1] - line[i - 2]);
        if (gone < 0.75 * spacing) continue;
        gone = 0;
        points.push(...(probe.at(line[i], line[i + 1]) ?? []));
      }
    }
    rows.push(points.length / 3);
  }
  return { points: sharedCopy(Float64Array, points), rows: sharedCopy(Uint32Array, rows) };
}
