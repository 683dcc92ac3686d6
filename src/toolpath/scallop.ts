import { atan2, cos, DEGREE, length2, tan } from '../base/maths.ts';
import type { WorkOptions } from '../base/work.ts';
import { facetNormal, triangleCount } from '../geometry/mesh.ts';
import type { MeshTree } from '../geometry/tree.ts';
import { contactRadius, heightAt, type Profile, restHeight } from '../tooling/profile.ts';
import type { Site } from './site.ts';
import { type Family, stopsByStrips } from './strips.ts';
import { heeds } from './zones/zone.ts';

/** How far apart, along a plane that slopes across the passes, they leave ridges `scallop` high. */
export function stripWidth(profile: Profile, scallop: number, angle: number): number {
  const slope = tan(angle);
  const lifted = scallop / cos(angle) - restHeight(profile, slope);
  // The strip is the chord that the plane, raised by the scallop, cuts from the cutter's section.
  const edgeTowards = (rim: number): number => {
    let inside = contactRadius(profile, slope);
    let outside = rim;
    for (let step = 0; step < 50; step++) {
      const middle = (inside + outside) / 2;
      if (heightAt(profile, Math.abs(middle)) < slope * middle + lifted) inside = middle;
      else outside = middle;
    }
    return inside;
  };
  return (edgeTowards(profile.radius) - edgeTowards(-profile.radius)) / cos(angle);
}

/** Wider strips would leave no overlap for a change of slope between two passes. */
const WIDEST_STRIP = 1.2;
/** Widths are worked out on planes, and a gentle hollow leaves ridges a little higher than a plane does. */
const AIM = 0.93;

/** A quick, cautious `stripWidth` for any slope. */
export function stripWidths(profile: Profile, scallop: number): (slope: number) => number {
  const widths = Array.from({ length: 90 }, (_, degrees) =>
    Math.min(WIDEST_STRIP * profile.radius, stripWidth(profile, AIM * scallop, degrees * DEGREE)),
  );
  return (slope) => {
    const degrees = Math.min(89, atan2(slope, 1) / DEGREE);
    return Math.min(widths[Math.floor(degrees)], widths[Math.ceil(degrees)]);
  };
}

/** How a family of passes is told apart by one number, such as the radius of circles. */
export interface Sweep {
  readonly from: number;
  readonly to: number;
  /** With a set step-over, one pass lies here. */
  readonly anchor?: number;
  /** That number for a position of the tip. */
  readonly of: (x: number, y: number, z: number) => number;
  /** The least that it can be inside a facet, if that can be under its value at every corner. */
  readonly least?: (atCorners: number, facetSize: number) => number;
  /** Its step on a plane of this gradient, given the strip's width by slope; Infinity to ignore the plane. */
  readonly step: (gx: number, gy: number, width: (slope: number) => number) => number;
}

const BINS = 1024;
const CLASSES = 24;
/** The share of the area along a pass that may keep higher ridges, so that one sliver cannot rule it. */
const IGNORED_SHARE = 0.01;

/** The sweep's number for each pass, from one end to the other. */
export async function stopsOf(
  tree: MeshTree,
  site: Site,
  sweep: Sweep & Family,
  work: WorkOptions,
): Promise<number[]> {
  return site.leaning && 'scallop' in site.spacing
    ? stopsByStrips(tree, site, sweep, work)
    : uprightStops(tree, site, sweep);
}

/** The same by step-over, or by the scallop that an upright cutter leaves on each facet. */
export function uprightStops(tree: MeshTree, site: Site, sweep: Sweep): number[] {
  const { from, to } = sweep;
  const binWidth = (to - from) / BINS;
  const steps =
    'scallop' in site.spacing
      ? stepsForScallop(site.target ?? tree, site, site.spacing.scallop, sweep)
      : undefined;
  const toAnchor = ((((sweep.anchor ?? from) - from) % site.pitch) + site.pitch) % site.pitch;
  const firstStep = toAnchor > site.pitch / 1000 ? toAnchor : site.pitch;
  const stops = [from];
  for (let at = from; at < to - 1e-9; stops.push((at = Math.min(at, to)))) {
    let step = site.pitch;
    if (at === from && !steps) step = firstStep;
    for (let bin = Math.floor((at - from) / binWidth); steps && bin < BINS; bin++) {
      const ahead = from + bin * binWidth - at;
      if (ahead >= step) break;
      step = Math.min(step, Math.max(steps[bin], ahead));
    }
    at += step;
  }
  return stops;
}

/** For each stretch of the sweep, the step that the facets cut there allow. */
function stepsForScallop(tree: MeshTree, site: Site, scallop: number, sweep: Sweep): Float64Array {
  const { profile, pitch } = site;
  const { positions, triangles } = tree;
  const width = stripWidths(profile, scallop);
  const areas = new Float64Array(BINS * CLASSES);
  const leastSteps = new Float64Array(BINS * CLASSES).fill(Infinity);
  const normal = new Float64Array(3);
  const binOf = (value: number) => Math.floor(((value - sweep.from) / (sweep.to - sweep.from)) * BINS);
  for (let triangle = 0; triangle < triangleCount(tree); triangle++) {
    const area = facetNormal(tree, triangle, normal);
    if (normal[2] < 1e-6) continue;
    const gx = -normal[0] / normal[2];
    const gy = -normal[1] / normal[2];
    const step = sweep.step(gx, gy, width);
    const slope = length2(gx, gy);
    if (step === Infinity || !heeds(site.zone, slope)) continue;
    const reach = contactRadius(profile, slope);
    const back = slope > 0 ? reach / slope : 0;
    const corners = [0, 1, 2].map((corner) => 3 * triangles[3 * triangle + corner]);
    const values = corners.map((v) =>
      sweep.of(
        positions[v] - back * gx,
        positions[v + 1] - back * gy,
        positions[v + 2] - heightAt(profile, reach),
      ),
    );
    const size = Math.max(
      ...corners.map((v) =>
        length2(positions[v] - positions[corners[0]], positions[v + 1] - positions[corners[0] + 1]),
      ),
    );
    const first = binOf(sweep.least?.(Math.min(...values), size) ?? Math.min(...values));
    const last = binOf(Math.max(...values));
    const stepClass = Math.min(CLASSES - 1, Math.floor(CLASSES * Math.sqrt(step / pitch)));
    for (let bin = Math.max(0, first); bin <= Math.min(BINS - 1, last); bin++) {
      const at = bin * CLASSES + stepClass;
      areas[at] += area / (last - first + 1);
      leastSteps[at] = Math.min(leastSteps[at], step);
    }
  }
  return Float64Array.from({ length: BINS }, (_, bin) => {
    const classes = areas.subarray(bin * CLASSES, (bin + 1) * CLASSES);
    let spare = IGNORED_SHARE * classes.reduce((sum, area) => sum + area, 0);
    const ruling = classes.findIndex((area) => (spare -= area) < 0);
    return ruling < 0 ? Infinity : leastSteps[bin * CLASSES + ruling];
  });
}

/** Passes laid out from above cannot finish anything steeper. */
const STEEPEST_FROM_ABOVE = tan(76 * DEGREE);

/** The step in plan between passes, on a plane that climbs at `along` with them and `across` them. */
export function planStep(along: number, across: number, width: (slope: number) => number): number {
  const crossSlope = Math.abs(across) / length2(1, along);
  if (crossSlope > STEEPEST_FROM_ABOVE) return Infinity;
  return Math.min(width(crossSlope), width(length2(along, across))) / length2(1, crossSlope);
}
