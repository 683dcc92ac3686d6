import { clamp } from '../../base/maths.ts';
import { Dropper, NO_CONTACT } from '../../contact/drop.ts';
import { clippedToAll, divided, pointCount, type Polyline, runsOf } from '../../geometry/polyline.ts';
import { finestDrop } from '../../contact/surface-drop.ts';
import { UP } from '../../geometry/vector.ts';
import { Refiner } from '../refine.ts';
import { restOf } from '../rest.ts';
import type { Guide, Site } from '../site.ts';
import { HAIR, Tracer } from '../trace.ts';
import { stretchesIn } from '../zones/area.ts';
import { EXACT_PRECISION, type Posture } from './posture.ts';

export const upright: Posture = {
  label: 'Upright',
  help: 'The cutter stays along Z, as on any three-axis machine. With five axes, a ball tilts only to miss things.',
  leans: false,
  settings: ['limit'],

  poser(tree, profile, floor) {
    if (tree.exact) {
      const exact = finestDrop(tree, profile, EXACT_PRECISION);
      return (x, y) => ({
        tip: [x, y, floor + (exact.drop({ tip: [x, y, floor], axis: UP }, 0)?.lift ?? 0)],
        axis: UP,
      });
    }
    const dropper = new Dropper(tree, profile);
    return (x, y) => ({ tip: [x, y, dropper.drop(x, y, floor)], axis: UP });
  },

  follower(tree, site) {
    const { profile, floor, pitch, outlines, rest, zone } = site;
    const dropper = new Dropper(tree, profile);
    const refiner = new Refiner(dropper, site.budget.chord);
    const tracer = new Tracer(refiner, floor);
    const wide = dropper.widened(pitch);
    const inside = (line: Polyline) =>
      clippedToAll(line, outlines)
        .flatMap((piece) => (rest ? restOf(rest, piece) : [piece]))
        .flatMap((piece) => (zone?.area ? stretchesIn(zone.area, piece) : [piece]));
    // Refining misses no ridge, however thin. This spacing is what finds narrow hollows.
    const sampleStep = clamp(pitch, profile.radius / 20, profile.radius / 4);

    /** Drops the points if asked, and keeps the runs that cut something. */
    const worthCutting = (line: Polyline, isDropped: boolean): Polyline[] => {
      const isWanted = new Uint8Array(pointCount(line));
      for (let i = 0; i < isWanted.length; i++) {
        const x = line[3 * i];
        const y = line[3 * i + 1];
        const height = dropper.drop(x, y, floor - HAIR);
        if (isDropped) line[3 * i + 2] = refiner.trued(x, y, height, floor);
        // The pass next to the last one that cuts is kept too: it finishes the wall or edge between them.
        if (!cutsSomething(site, dropper, x, y)) wide.drop(x, y, floor - HAIR);
        isWanted[i] = cutsSomething(site, dropper, x, y) || cutsSomething(site, wide, x, y) ? 1 : 0;
      }
      return runsOf(line, (step) => isWanted[step] + isWanted[step + 1] > 0);
    };

    const fromAbove = ({ points }: Guide): Polyline[] =>
      inside(points)
        .flatMap((line) => worthCutting(divided(line, sampleStep), true))
        .map((dropped) => refiner.follow(dropped, floor));

    const alongWalls = (guide: Guide): Polyline[] =>
      worthCutting(tracer.place(guide), false).flatMap((placed) => {
        const { tips, blocked } = tracer.trace(placed, guide.settle);
        return runsOf(tips, (step) => !blocked.has(step)).flatMap(inside);
      });

    return (guide) =>
      (guide.settle === 'down' ? fromAbove(guide) : alongWalls(guide)).map((tips) => ({
        tips,
        rank: guide.rank,
      }));
  },
};

/** False where the cutter just dropped rests on the table, or hangs off a side that the stock already has. */
function cutsSomething({ stock, floor, pitch }: Site, dropped: Dropper, x: number, y: number): boolean {
  const { min, max } = stock;
  if (dropped.triangle === NO_CONTACT) return min[2] < floor - HAIR;
  const { contactX, contactY } = dropped.contact;
  const hangsOff = (axis: number, contact: number, low: number, high: number) =>
    (axis < low - pitch && contact < low + 1e-4) || (axis > high + pitch && contact > high - 1e-4);
  return !hangsOff(x, x + contactX, min[0], max[0]) && !hangsOff(y, y + contactY, min[1], max[1]);
}
