import { cos, length2, TURN } from '../../base/maths.ts';
import { defineTask } from '../../base/work.ts';
import { type Blocker, PART, type Surroundings, ToolGuard } from '../../contact/clearance/guard.ts';
import type { Vec3 } from '../../geometry/box.ts';
import type { Spot } from '../../geometry/local-shape.ts';
import { distance } from '../../geometry/polyline.ts';
import { dot, moved, type Pose, UP } from '../../geometry/vector.ts';
import { TOOL_LENGTH } from '../../tooling/assembly.ts';
import { type Profile, profileOf } from '../../tooling/profile.ts';
import type { Tool } from '../../tooling/tool.ts';
import { COARSE, gapTo, leastLeanAt } from '../../toolpath/least-lean/search.ts';
import { contactOf } from '../../toolpath/orient/contact.ts';
import { roomInLimits } from '../../toolpath/orient/limits.ts';
import { headingOf } from '../../toolpath/orient/pose.ts';
import { Offset } from '../../toolpath/reach/offset.ts';
import { restingOn } from '../../toolpath/reach/reach.ts';
import type { Subject } from './subject.ts';

/** Why a tool misses a place. */
export type Miss = 'tight' | 'floor' | 'steep' | 'holder' | 'fixture';
export type Outcome = 'upright' | 'leaning' | Miss;

export interface Scene extends Pick<Subject, 'floor' | 'ridge' | 'rotaries' | 'limit'> {
  readonly surroundings: Surroundings;
}

/** How deep something is in a tool, and the unit direction that takes the tool off it. */
type Push = { readonly depth: number; readonly escape: Vec3 } | undefined;

const SHIFTS = 8;
const RIM_PLACES = 8;

/** Moves a place clear, each time along the surface or off it, whichever leaves less. Nothing, if that leaves too much. */
function shifted(
  start: Vec3,
  normal: Vec3,
  pushAt: (place: Vec3) => Push,
  spareAt: (place: Vec3) => number,
): Vec3 | undefined {
  for (let shifts = 0, place = start; shifts < SHIFTS && spareAt(place) >= 0; shifts++) {
    const push = pushAt(place);
    if (!push) return place;
    const { depth, escape } = push;
    const off = dot(escape, normal);
    const along = moved(place, moved(escape, normal, -off), depth / Math.max(1e-6, 1 - off * off));
    const lifted = moved(place, normal, depth / Math.max(1e-6, off));
    place = spareAt(along) > spareAt(lifted) ? along : lifted;
  }
  return undefined;
}

const missOf = (blocker?: Blocker): Miss =>
  blocker && blocker.name !== PART
    ? 'fixture'
    : !blocker || blocker.section.part === 'cutter'
      ? 'tight'
      : 'holder';

/** Tells whether a whole tool can come within the ridge height of places on the part. */
export class Reacher {
  private readonly scene: Scene;
  private readonly profile: Profile;
  private readonly guard: ToolGuard;
  private readonly corner: Offset;

  constructor(scene: Scene, tool: Tool) {
    this.scene = scene;
    this.profile = profileOf(tool.cutter);
    this.guard = new ToolGuard(scene.surroundings, tool);
    this.corner = new Offset(scene.surroundings.part, this.profile.corner);
  }

  outcomeAt(spot: Spot): Outcome {
    const upright = this.uprightAt(spot);
    // Only a ball, or a cutter with a flat bottom, is ever leant.
    const leans = this.scene.rotaries && this.profile.coneSlope === Infinity;
    return upright === 'upright' || !leans ? upright : this.leaningAt(spot);
  }

  private uprightAt(spot: Spot): Outcome {
    const { profile, guard } = this;
    const { floor, ridge, surroundings } = this.scene;
    const { point, normal } = spot;
    if (normal[2] < -1e-9) return 'steep';
    const spareAt = (tip: Vec3) =>
      ridge - gapTo({ profile, rise: 0, length: TOOL_LENGTH }, { tip, axis: UP }, point);
    let miss: Miss | undefined;
    const pushAt = (tip: Vec3): Push => {
      const depth = surroundings.tolerance / 2 - guard.at({ tip, axis: UP }, 0);
      const { blocker } = guard;
      if (blocker) miss ??= missOf(blocker);
      else if (tip[2] < floor - surroundings.tolerance) {
        miss ??= 'floor';
        return { depth: floor - tip[2], escape: UP };
      }
      return blocker && { depth, escape: blocker.escape };
    };
    const { tip } = restingOn(profile, point, normal, UP);
    // Most places are settled by this, which is quick because the cutter grazes nothing.
    const off = moved(tip, normal, ridge);
    if (off[2] >= floor && guard.isClear({ tip: off, axis: UP })) return 'upright';
    return [tip, ...this.onRim(spot)].some((start) => shifted(start, normal, pushAt, spareAt))
      ? 'upright'
      : (miss ?? 'tight');
  }

  /** On level ground a flat bottom can touch a place with any part of its rim. */
  private onRim({ point, normal }: Spot): Vec3[] {
    const { flat } = this.profile;
    if (flat === 0 || flat * length2(normal[0], normal[1]) > this.scene.ridge) return [];
    const level = contactOf(point, UP);
    return Array.from({ length: RIM_PLACES }, (_, i) =>
      moved(point, headingOf(level, (TURN * i) / RIM_PLACES), flat),
    );
  }

  private leaningAt(spot: Spot): Outcome {
    const { profile, guard } = this;
    const { rotaries, limit, surroundings } = this.scene;
    const point = this.seatAt(spot);
    if (!point) return 'tight';
    let miss: Miss | undefined;
    const room = {
      profile,
      grain: COARSE,
      swingOf: (axis: Vec3) => Math.min(axis[2] - cos(limit), roomInLimits(rotaries!, axis)),
      obstructionAt(pose: Pose) {
        guard.at(pose, 0);
        const { blocker } = guard;
        if (miss === undefined || miss === 'tight') miss = blocker ? missOf(blocker) : miss;
        return blocker && { ...blocker, needs: blocker.section.margin + surroundings.tolerance / 2 };
      },
    };
    // Leaning towards upright is the likeliest to be free.
    return leastLeanAt(contactOf(point, spot.normal, UP), room, UP) ? 'leaning' : (miss ?? 'steep');
  }

  /** Where the cutter's corner is to rest. If there is no such place, no lean is of any use. */
  private seatAt({ point, normal }: Spot): Vec3 | undefined {
    const { ridge, surroundings } = this.scene;
    const { radius } = this.corner;
    const pushAt = (centre: Vec3): Push => {
      if (this.corner.gapAt(centre, 0) >= -surroundings.tolerance / 2) return undefined;
      const { gap, normal: escape } = this.corner.restAt(centre);
      return { depth: -gap, escape };
    };
    const off = moved(point, normal, radius + ridge);
    const centre = pushAt(off)
      ? shifted(moved(point, normal, radius), normal, pushAt, (at) => ridge + radius - distance(at, point))
      : off;
    return centre && moved(centre, normal, -radius);
  }
}

export const outcomesTask = defineTask(
  'cutter-reach',
  (scene: Scene, { tool, spots }: { tool: Tool; spots: readonly Spot[] }) => {
    const reacher = new Reacher(scene, tool);
    return spots.map((spot) => reacher.outcomeAt(spot));
  },
);
