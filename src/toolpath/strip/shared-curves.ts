import { clamp } from '../../base/maths.ts';
import { defineTask, inlineRunner, type WorkOptions } from '../../base/work.ts';
import { contains } from '../../geometry/polygon.ts';
import { evenlyAlong, mix, nearestOn } from '../../geometry/polyline.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { Probe } from '../lean/aim.ts';
import type { Guide, Site } from '../site.ts';
import { type Family, FARTHEST, gapsUnder, guideOf, scallopOf } from './family.ts';

const ROWS_PER_RADIUS = 3;
const ACROSS = Array.from({ length: 9 }, (_, i) => i / 8);

/** The highest ridge that a trial pass leaves between its two curves. */
export const swellTask = defineTask(
  'swell',
  ({ tree, site }: { tree: MeshTree; site: Site }, guide: Guide) => {
    const { profile, outlines, target = tree } = site;
    const scallop = scallopOf(site);
    const gapAt = gapsUnder(tree, site, guide);
    const probe = new Probe(target, site.budget.chord);
    let highest = 0;
    for (const middle of evenlyAlong(guide.points, profile.radius / ROWS_PER_RADIUS)) {
      const [one, other] = guide.sides!.map((side) => nearestOn(side, middle).point);
      const gaps = ACROSS.flatMap((share) => {
        const [x, y] = mix(one, other, share);
        const ground = outlines.every((outline) => contains(outline, x, y)) && probe.at(x, y);
        return ground ? [gapAt(ground)] : [];
      });
      // Where the cutter is held off the part all across, closer passes would not bring it down.
      if (gaps.length > 0)
        highest = Math.max(highest, Math.max(...gaps) - Math.max(0, Math.min(...gaps) - scallop / 2));
    }
    return highest;
  },
);

/** A strip is as wide as it can be when its ridge is between these shares of the one asked for. */
const [NEAR_ENOUGH, HIGHEST] = [0.95, 0.99];
const MOST_TRIALS = 7;

/** The widest strip that `ridgeOf` allows. A ridge grows as a power of the width, between the second and the fourth. */
async function widestStrip(
  ridgeOf: (width: number) => Promise<number>,
  guess: number,
  least: number,
  most: number,
): Promise<number> {
  let [good, bad] = [least, Infinity];
  let last: { width: number; ridge: number } | undefined;
  for (let trial = 0, width = clamp(guess, least, most); trial < MOST_TRIALS; trial++) {
    const ridge = Math.max(1 / FARTHEST, await ridgeOf(width));
    if (ridge <= HIGHEST) good = width;
    else bad = width;
    if (good === most || bad < 1.01 * good || (good === width && ridge >= NEAR_ENOUGH)) break;
    // Square roots are exact in every engine, where logarithms are not.
    const root = (value: number) => Math.sqrt(Math.sqrt(value));
    const slope = last ? (root(ridge) - root(last.ridge)) / (width - last.width) : root(ridge) / width;
    const next = width + (root((NEAR_ENOUGH + HIGHEST) / 2) - root(ridge)) / slope;
    last = { width, ridge };
    width = Math.min(most, next > good && next < bad ? next : (good + Math.min(bad, 2 * good)) / 2);
  }
  return good;
}

/** The curves that passes share, each as far from the last as the ridge between them allows. */
export async function sharedStops(
  tree: MeshTree,
  site: Site,
  family: Family,
  { runner = inlineRunner, signal, onProgress }: WorkOptions,
): Promise<number[]> {
  const { from, to } = family;
  const { profile, pitch } = site;
  const stops = [from];
  for (let stop = from, width = profile.flat; to - stop > 1e-9; stops.push((stop += width))) {
    onProgress?.({ stage: 'Measuring the strips', fraction: (stop - from) / (to - from) });
    const ridgeOf = async (tried: number) => {
      const guide = guideOf(site, family, stops.length - 1, stop, stop + tried);
      const [ridge] = await runner.map(swellTask, { tree, site }, [guide], { signal });
      return ridge / scallopOf(site);
    };
    const left = to - stop;
    width = await widestStrip(ridgeOf, width, Math.min(pitch, left), Math.min(2 * profile.radius, left));
    // The last two share what is left, so that neither is a sliver.
    if (width < left && left < 1.5 * width) width = left / 2;
  }
  return stops;
}
