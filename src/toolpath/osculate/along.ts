import { clamp, cos, DEGREE, length3, sin } from '../../base/maths.ts';
import { leastBetween } from '../../base/roots.ts';
import type { Vec3 } from '../../geometry/box.ts';
import type { Pose } from '../../geometry/vector.ts';
import { SWING_PER_RADIUS } from '../lean/follow.ts';
import { type Fit, type Gauging, StripGauge } from '../snug/gauge.ts';
import { normalOn } from '../snug/relief.ts';
import type { Station } from '../strip/station.ts';
import { hyperOsculatingAt } from './circles.ts';
import { Rim } from './rim.ts';
import { cheapestRoute } from './route.ts';

/** The first contact stays on the front half of the rim, so that neighbouring passes cannot face away from each other. */
const BAND = 90 * DEGREE;
const STEP = 12 * DEGREE;
const AZIMUTHS = Array.from({ length: 15 }, (_, i) => (i - 7) * STEP);

/** Costs are shares of the widest strip. These are for the fastest swing, and for a sidestep as long as the step. */
const TURNING = 0.5;
const SIDESTEP = 0.1;
/** For an axis that the tilt limit holds back, besides the width that this loses. */
const AT_LIMIT = 0.05;

interface Node {
  /** Where on the rim the first contact is. There is none if the flat lies square to the station. */
  readonly azimuth?: number;
  readonly fit: Fit;
  /** In the part's frame. */
  readonly axis: Vec3;
  readonly cost: number;
}

/** The safe orientations at one station. */
class Choices {
  readonly nodes: Node[];
  private readonly gauge: StripGauge;
  private readonly flat: number;
  private readonly leastRise: number;
  private readonly widest: number;

  constructor(gauging: Gauging, station: Station) {
    const gauge = (this.gauge = new StripGauge(gauging, station));
    this.flat = gauging.profile.flat;
    this.leastRise = cos(gauging.limit) + 1e-9;
    const circles = hyperOsculatingAt(gauge.relief.shape, station.feed, this.flat, -BAND, BAND);
    const azimuths = [undefined, ...circles.map(({ azimuth }) => azimuth), ...AZIMUTHS];
    const fits = azimuths.map((azimuth) => this.fitAt(azimuth, 0));
    this.widest = Math.max(1e-12, ...fits.map((fit) => fit?.merit ?? 0));
    this.nodes = fits.flatMap((fit, i) => (fit ? [this.nodeOf(azimuths[i], fit)] : []));
  }

  /** The best pose near a node's, with the middle of its strip on the station. */
  polished(node: Node): Pose {
    let { azimuth, fit } = node;
    const centred = (tried?: number) => {
      const shift = fit.centre[1] - fit.aside;
      return this.fitAt(tried, clamp(shift, -this.flat, this.flat));
    };
    if (azimuth !== undefined) {
      const costAt = (tried: number) => {
        const found = centred(tried);
        return found ? this.nodeOf(tried, found).cost : Infinity;
      };
      const better = leastBetween(costAt, azimuth - STEP, azimuth + STEP, STEP / 16);
      if (costAt(better) < costAt(azimuth)) azimuth = better;
      fit = centred(azimuth) ?? fit;
    }
    return this.gauge.poseOf(azimuth === undefined ? fit : (centred(azimuth) ?? fit));
  }

  /** With the middle of the disc about `shift` to the left of the station. */
  private fitAt(azimuth: number | undefined, shift: number): Fit | undefined {
    const { gauge, flat } = this;
    const { relief, home } = gauge;
    if (azimuth === undefined) return gauge.fit(normalOn(relief, home, shift), home, shift);
    const way: Vec3 = [cos(azimuth), sin(azimuth), 0];
    const limit = new Rim(relief, flat, home + flat * way[0], shift + flat * way[1], way).limit();
    return limit && gauge.fit(limit.axis, limit.centre[0], limit.centre[1]);
  }

  private nodeOf(azimuth: number | undefined, fit: Fit): Node {
    const axis = this.gauge.relief.toWorld(fit.axis);
    const loss = 1 - fit.merit / this.widest;
    return { azimuth, fit, axis, cost: loss + (axis[2] < this.leastRise ? AT_LIMIT : 0) };
  }
}

/** The orientations along a whole pass that cut the widest strips for the least turning. */
export function osculatingAlong(gauging: Gauging, stations: readonly Station[]): Pose[] {
  const choices = stations.map((station) => new Choices(gauging, station));
  const rate = SWING_PER_RADIUS / gauging.profile.radius;
  const route = cheapestRoute(
    choices.map(({ nodes }) => nodes),
    ({ axis: from, fit: before }, { axis: to, fit: after }, step) => {
      const length = Math.max(1e-9, stations[step + 1].travelled - stations[step].travelled);
      const swing = length3(to[0] - from[0], to[1] - from[1], to[2] - from[2]) / (rate * length);
      const sidestep = (after.aside - before.aside) / length;
      return swing > 1 ? Infinity : TURNING * swing * swing + SIDESTEP * sidestep * sidestep;
    },
  );
  return route.map((node, i) => choices[i].polished(node));
}
