import { describe, expect, test } from 'vitest';
import { checked, finishing, modelOf, planned, tool } from '../../../test/jobs.ts';
import { pointAt as pointOnPatch } from '../../../test/nets.ts';
import { MOULD, passesIn, TORUS } from '../../../test/published/mould.ts';
import { sheet } from '../../../test/shapes.ts';
import { facetedTree, surfaceModel, surfaceTree } from '../../../test/surfaces.ts';
import { cubicNet, netModel, netTree, troughNet } from '../../../test/troughs.ts';
import { DEGREE } from '../../base/maths.ts';
import { curvatureAt } from '../../geometry/nurbs/curvature.ts';
import { distance, pointAt } from '../../geometry/polyline.ts';
import { profileOf } from '../../tooling/profile.ts';
import { POSTURES } from '../postures/index.ts';
import { Move } from '../toolpath.ts';
import { Terrain } from './terrain.ts';

const RESTING = Object.keys(POSTURES).filter((name) => POSTURES[name].rester);
const FIVE_AXES = { machine: { kind: 'xyzac', tcp: true } };
const messagesOf = ({ remarks }) => remarks.map(({ message }) => message).join(' ');

describe('the terrain', () => {
  test('estimates the curvature of a fine mesh, edges included', async () => {
    const terrain = new Terrain(await facetedTree('mould', 80), 5);
    for (const [u, v] of [
      [0.5, 0.5],
      [0.65, 0.9],
      [0.2, 0.3],
      [0.5, 0],
    ]) {
      const shape = terrain.at(...pointOnPatch(MOULD, u, v).slice(0, 2));
      const { greatest, least } = curvatureAt(MOULD, u, v);
      expect(terrain.isDoubtful(shape)).toBe(false);
      expect(Math.abs(shape.curvature.greatest - Math.max(greatest, -least))).toBeLessThan(0.0015);
    }
  });

  test('carries a surface on past its edge, and finds nothing far from it', () => {
    const terrain = new Terrain(netTree(troughNet(50)), 5);
    const { point } = terrain.at(22, 3).under(24, 4);
    expect(point).toEqual([24, 4, 50 - Math.sqrt(2484)].map((value) => expect.closeTo(value, 4)));
    expect(terrain.at(40, 0)).toBeUndefined();
  });
});

describe.each(RESTING)('%s', (posture) => {
  const profile = profileOf(tool(TORUS).cutter);

  test('rests at an umbilic, on a flat, at an inflection and on a collapsed corner', async () => {
    const trees = [
      await surfaceTree('dome'),
      netTree(cubicNet(0, 0)),
      netTree(cubicNet(0, 0.0005)),
      await surfaceTree('pyramid'),
    ];
    for (const tree of trees) {
      const poseAt = POSTURES[posture].poser(tree, profile, tree.box.min[2]);
      for (const y of [0, 1e-9, 0.5]) {
        const { tip, axis } = poseAt(0, y);
        expect([...tip, ...axis].every(Number.isFinite)).toBe(true);
        expect(Math.hypot(...axis)).toBeCloseTo(1, 9);
      }
    }
  });

  test('crosses a mesh with all of those in it, with no gouge and no jump', async () => {
    const facets = sheet(
      (x, y) => (x < -12 ? 0 : 0.6 * (1 + Math.cos((x * Math.PI) / 12)) * Math.cos((y * Math.PI) / 14)),
      36,
      36,
    );
    const { plan, report } = await checked(
      facets,
      [finishing('bull:8:1', 'raster', { posture, stepover: 9 })],
      {
        ...FIVE_AXES,
        stock: { roughed: true, height: 8 },
      },
    );
    const { tips, axes, moves } = plan.paths[0];
    expect(report.gouge).toBeLessThanOrEqual(0.01);
    expect(passesIn(plan.paths[0])).toBe(POSTURES[posture].sharesCurves ? 4 : 5);
    moves.forEach((move, i) => {
      if (move !== Move.cut) return;
      expect(distance(pointAt(axes, i), pointAt(axes, i - 1))).toBeLessThan(10 * DEGREE);
      expect(distance(pointAt(tips, i), pointAt(tips, i - 1))).toBeLessThan(3);
    });
  });
});

describe('a posture that works from the shape of the part', () => {
  const trough = () => netModel(troughNet(50));
  const plan = async (model, spec, settings, job = FIVE_AXES) =>
    (await planned(model, [finishing(spec, 'raster', { stepover: 12, ...settings })], job)).plan;

  test('cuts back and forth without lifting, and leans the way it goes, unless told to cut one way', async () => {
    const waysOf = ({ tips, axes, moves }) =>
      new Set(
        [...moves.keys()]
          .filter((i) => moves[i] === Move.cut)
          .map((i) => `${Math.sign(tips[3 * i] - tips[3 * i - 3])} ${Math.sign(axes[3 * i])}`),
      );
    const [zigzag] = (await plan(await trough(), TORUS, { posture: 'inclined', tilt: { lead: 8 } })).paths;
    const [oneWay] = (
      await plan(await trough(), TORUS, { posture: 'inclined', tilt: { lead: 8, oneWay: true } })
    ).paths;
    expect(waysOf(zigzag)).toEqual(new Set(['1 1', '-1 -1']));
    expect(waysOf(oneWay)).toEqual(new Set(['1 1']));
  });

  test('goes over the creases and the collapsed corner of a pyramid', async () => {
    const { paths, setup } = await plan(await surfaceModel('pyramid'), 'bull:16:1.5', {
      posture: 'multi-point',
      stepover: 6,
    });
    const { min, max } = setup.tree.box;
    expect(passesIn(paths[0])).toBeGreaterThanOrEqual((max[1] - min[1]) / 6);
    expect(Math.max(...paths[0].tips.map(Math.abs))).toBeLessThan(max[0] + 24);
  });

  test('steers its holder round a clamp', async () => {
    const holder = { diameter: 30, stickOut: 25 };
    const fixtures = [{ kind: 'block', x: 42, y: 0, width: 10, depth: 10, height: 45 }];
    const cut = finishing(TORUS, 'raster', {
      posture: 'multi-point',
      stepover: 8,
      tool: tool(TORUS, { holder }),
    });
    const verdictOf = async (avoid) =>
      (await checked(await netModel(troughNet(50)), [cut], { ...FIVE_AXES, fixtures, clearance: { avoid } }))
        .report.verdict;
    expect([await verdictOf(false), await verdictOf(true)]).toEqual(['fail', 'pass']);
  });

  test('says why a ball, a small lead, a tight hollow, a low limit, a hill or a coarse mesh does not suit', async () => {
    const posture = 'multi-point';
    expect(messagesOf(await plan(await trough(), 'ball:6', { posture }))).toMatch(
      /gains nothing with a ball/,
    );
    const { remarks } = await plan(await trough(), TORUS, { posture: 'inclined', tilt: { lead: 3 } });
    expect(remarks.map(({ remedy }) => remedy)).toEqual([expect.stringContaining('Raise the lead to 7°')]);
    expect(messagesOf(await plan(await netModel(troughNet(7, 100)), TORUS, { posture }))).toMatch(
      /tighter than the cutter/,
    );
    expect(messagesOf(await plan(await trough(), TORUS, { posture, tilt: { limit: 10 } }))).toMatch(
      /steeper than the tilt limit of 10°/,
    );
    expect(messagesOf(await plan(await netModel(cubicNet(-0.005, 0)), TORUS, { posture }))).toMatch(
      /100% .* no second point/,
    );
    const [coarse, fine] = [4, 40].map((cells) => modelOf(sheet((_, y) => y ** 2 / 50, 40, cells)));
    expect(messagesOf(await plan(coarse, TORUS, { posture }))).toMatch(/mesh is too coarse/);
    expect(messagesOf(await plan(fine, TORUS, { posture }))).toBe('');
  });
});
