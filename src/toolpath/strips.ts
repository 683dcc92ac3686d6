import { sharedCopy } from '../base/buffers.ts';
import { defineTask, runStage, type WorkOptions } from '../base/work.ts';
import { distanceToSwept, sweptToolOf } from '../contact/swept.ts';
import { clippedToAll, divided, pointAt, pointCount, type Polyline } from '../geometry/polyline.ts';
import type { MeshTree } from '../geometry/tree.ts';
import { Probe } from './lean/aim.ts';
import { POSTURES } from './postures/index.ts';
import { axisAt } from './rotaries.ts';
import type { Site } from './site.ts';

/** Passes told apart by one number, which is about their distance in millimetres from the first. */
export interface Family {
  readonly from: number;
  readonly to: number;
  guideAt(stop: number): Polyline;
}

/** Points of the part, in rows that each lie under one guide. */
interface Ground {
  readonly points: Float64Array;
  /** Where each row starts in `points`, and where the last one ends. */
  readonly rows: Uint32Array;
}

interface Trial {
  readonly guide: Polyline;
  readonly firstRow: number;
  readonly endRow: number;
}

const ROWS_PER_TRIAL = 3;
const POINTS_PER_RADIUS = 3;
/** Gaps are measured up to this many scallops, which is enough to tell where they pass one. */
const FARTHEST = 9;
/** Passes aim under the scallop, since the trials are not quite the passes that will be cut. */
const AIM = 0.95;

/** How far a trial pass stays from each point of the rows near it. */
export const stripTask = defineTask(
  'strips',
  (
    { tree, site, ground }: { tree: MeshTree; site: Site; ground: Ground },
    { guide, firstRow, endRow }: Trial,
  ) => {
    const { about } = site.leaning!.rotaries;
    const farthest = FARTHEST * scallopOf(site);
    const passes = POSTURES[site.posture].sketcher!(tree, site)({ points: guide, settle: 'down', rank: 0 });
    const swept = passes.flatMap(({ tips, angles }) => {
      const axes = Array.from({ length: pointCount(tips) }, (_, i) =>
        axisAt(about, angles![2 * i], angles![2 * i + 1]),
      );
      return sweptToolOf(site.profile, { tips, axes: axes.flat() }) ?? [];
    });
    const first = ground.rows[firstRow];
    return Float32Array.from({ length: ground.rows[endRow] - first }, (_, i) =>
      Math.max(0, distanceToSwept(swept, ...pointAt(ground.points, first + i), farthest)),
    );
  },
);

const scallopOf = ({ spacing }: Site): number => ('scallop' in spacing ? spacing.scallop : 0);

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
  const { radius } = site.profile;
  const { from, to } = family;
  const count = Math.max(1, Math.ceil((to - from) / Math.max(site.pitch, radius / 12)));
  const step = (to - from) / count;
  const rowStep = step / ROWS_PER_TRIAL;
  const ground = groundOf(tree, site, family, count * ROWS_PER_TRIAL);
  const rowsInReach = Math.ceil((1.5 * radius) / rowStep);
  const trials = Array.from({ length: count + 1 }, (_, i): Trial => ({
    guide: family.guideAt(from + i * step),
    firstRow: Math.max(0, i * ROWS_PER_TRIAL - rowsInReach),
    endRow: Math.min(ground.rows.length - 1, i * ROWS_PER_TRIAL + rowsInReach + 1),
  }));
  const gaps = await runStage(work, 'Measuring the strips', stripTask, { tree, site, ground }, trials);

  const scallop = scallopOf(site);
  // A gap grows as the square of the distance from a contact, so its root is nearly straight.
  const excessAt = (trial: number, point: number) =>
    Math.sqrt(gaps[trial]?.[point - ground.rows[trials[trial].firstRow]] ?? FARTHEST * scallop) -
    Math.sqrt(AIM * scallop);
  const needs: [number, number][][] = [];
  for (let row = 0; row + 1 < ground.rows.length; row++) {
    const first = Math.max(0, Math.floor((row - rowsInReach) / ROWS_PER_TRIAL));
    const last = Math.min(count, Math.ceil((row + rowsInReach) / ROWS_PER_TRIAL));
    for (let point = ground.rows[row]; point < ground.rows[row + 1]; point++) {
      const ranges = rangesUnderZero((trial) => excessAt(trial, point), first, last, 0.5 / ROWS_PER_TRIAL);
      if (ranges.length > 0) needs.push(ranges);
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

/** Where a function known at whole numbers is negative. Each end is drawn in by `margin`, for the points between rows. */
function rangesUnderZero(
  valueAt: (index: number) => number,
  first: number,
  last: number,
  margin: number,
): [number, number][] {
  const ranges: [number, number][] = [];
  let start = first;
  for (let index = first, before = valueAt(first); index <= last; index++) {
    const value = index < last ? valueAt(index + 1) : Infinity;
    const crossing = index + before / (before - value);
    if (before >= 0 && value < 0) start = Math.min(index + 1, crossing + margin);
    if (before < 0 && value >= 0) ranges.push([start, Math.max(index, crossing - margin)]);
    before = value;
  }
  return ranges;
}

/** The fewest stops, at least `least` apart, such that each need has one in one of its ranges. */
function fewestStops(needs: [number, number][][], least: number): number[] {
  const deadlineOf = (ranges: [number, number][]) => ranges[ranges.length - 1][1];
  const stops: number[] = [];
  for (const ranges of needs.sort((a, b) => deadlineOf(a) - deadlineOf(b))) {
    const last = stops.at(-1) ?? -Infinity;
    const recent = stops.slice(-8);
    if (last > deadlineOf(ranges) - least && last >= ranges[0][0] - least) continue;
    if (!ranges.some(([low, high]) => recent.some((stop) => stop >= low && stop <= high)))
      stops.push(deadlineOf(ranges));
  }
  return stops;
}
