import { beforeAll, describe, expect, test, vi } from 'vitest';
import { finishing, planned, tool } from '../../../test/jobs.ts';
import { feedOnMould, finishMould, passesIn, spotOnMould, TORUS } from '../../../test/published/mould.ts';
import { surfaceTree } from '../../../test/surfaces.ts';
import { netModel, netTree, rimGouge, stationOver, troughNet } from '../../../test/troughs.ts';
import { DEGREE } from '../../base/maths.ts';
import { rootBetween } from '../../base/roots.ts';
import { distance } from '../../geometry/polyline.ts';
import { profileOf } from '../../tooling/profile.ts';
import { flowline } from '../patterns/flowline.ts';
import { sectionOf } from './section.ts';
import { sidesOf, straddlingSides } from './straddle.ts';
import { onTwoContacts, straddling } from './two-contact.ts';

const profile = profileOf(tool(TORUS).cutter);
const TO_TEN_MICRONS = { posture: 'dual-drive', scallop: 0.01 };

describe('in a trough of radius 50', () => {
  test('the widest strip to 0.01 has contacts 6.306 apart, with no skew', () => {
    const station = stationOver(netTree(troughNet(50)), 0, 0);
    const poseFor = (width) => straddlingSides(station, profile, sidesOf(station, width));
    const width = rootBetween((tried) => sectionOf(station, profile, poseFor(tried))(0) - 0.01, 4, 8, 1e-6);
    expect(width).toBeCloseTo(6.306, 2);
    expect(poseFor(width).skew).toBeCloseTo(0, 6);
  });

  test('60° of it takes 9 passes', async () => {
    const cut = finishing(TORUS, 'raster', TO_TEN_MICRONS);
    const { plan } = await planned(await netModel(troughNet(50)), [cut], { machine: { kind: 'xyzac' } });
    expect(passesIn(plan.paths[0])).toBe(9);
  });
});

describe('on the mould, to 0.01', () => {
  let result;
  /** The u of each curve that two passes share. */
  let curves;
  beforeAll(async () => {
    const guides = vi.spyOn(flowline, 'guides');
    result = await finishMould(TO_TEN_MICRONS);
    const uOf = (side) => rootBetween((u) => spotOnMould(u, 0).point[1] - side[1], -0.1, 1.1, 1e-9);
    curves = (await guides.mock.results[0].value).slice(1).map(({ sides }) => uOf(sides[0]));
    guides.mockRestore();
  });

  test('there are 17 or 18 passes, and the first is 0.0504 wide in u', () => {
    expect([17, 18]).toContain(result.passes);
    expect(Math.abs(curves[0] - 0.0504)).toBeLessThan(0.0005);
  });

  test('the peak is 0.009 to 0.0105, and the gouge under 0.001', () => {
    expect(result.peak).toBeGreaterThan(0.009);
    expect(result.peak).toBeLessThan(0.0105);
    expect(result.report.gouge).toBeLessThan(0.001);
  });

  test('passes join with no step and no cusp, and the swell is in the middle of each', () => {
    const { leftAt } = result;
    for (const v of [0.05, 0.5, 0.95]) {
      curves.forEach((u, i) => {
        const aside = 4e-4;
        const run = distance(spotOnMould(u, v).point, spotOnMould(u + aside, v).point);
        const bend = (leftAt(u + aside, v) + leftAt(u - aside, v) - 2 * leftAt(u, v)) / run;
        expect(Math.abs(leftAt(u, v))).toBeLessThan(0.001);
        expect(Math.abs(bend) / DEGREE).toBeLessThan(0.1);
        const last = curves[i - 1] ?? 0;
        const lefts = [0.1, 0.3, 0.5, 0.7, 0.9].map((share) => leftAt(last + share * (u - last), v));
        expect(Math.max(...lefts)).toBe(lefts[2]);
      });
    }
  });
});

test('on the first pass of the mould the contacts are skewed, and with no skew they gouge about 14 µm', async () => {
  const width = 0.0504;
  const pairAt = (v) => (skew) => [spotOnMould(0, v), spotOnMould(width, v + width * skew)];
  const skewAt = (v) => Math.atan(onTwoContacts(profile, pairAt(v), feedOnMould(0, v), 0, 0.1).skew) / DEGREE;
  expect(Math.abs(skewAt(0) + 21.5)).toBeLessThan(0.5);
  expect(Math.abs(skewAt(1) + 15.3)).toBeLessThan(0.5);

  const tree = await surfaceTree('mould');
  const gouges = [0, 0.25, 0.5, 0.75, 1].map((v) => {
    const { shape } = stationOver(tree, ...spotOnMould(width / 2, v).point.slice(0, 2), 10);
    return rimGouge(shape, profile, straddling(profile, pairAt(v)(0), feedOnMould(0, v)));
  });
  expect(Math.abs(Math.max(...gouges) - 0.014)).toBeLessThan(0.002);
});
