import { describe, expect, it } from 'vitest';
import { along, checked, finishing, movesOf, planned, roughing } from '../../test/jobs.ts';
import { extrusion } from '../../test/shapes.ts';
import { distanceToSwept } from '../contact/swept.ts';
import { sweptBy } from './swept-cuts.ts';
import { Move } from './toolpath.ts';

/** A level top at Z 5 with a right-angled groove along Y, 3 deep at X 20. */
const section = [
  [0, 5],
  [17, 5],
  [20, 2],
  [23, 5],
  [40, 5],
];
const grooved = section.slice(1).flatMap(([x, z], i) => {
  const [a, c] = section[i];
  return [
    [
      [a, 0, c],
      [x, 0, z],
      [x, 20, z],
    ],
    [
      [a, 0, c],
      [x, 20, z],
      [a, 20, c],
    ],
  ];
});
const stock = { roughed: true, above: 1, height: 8 };
const first = finishing('ball:6', 'raster', { stepover: 0.4 });

describe('rest finishing', () => {
  it.each(['raster', 'waterline', 'spiral'])(
    'goes by %s only where the first cutter did not fit',
    async (pattern) => {
      const rest = finishing('ball:1.5', pattern, { rest: true, stepover: 0.1 });
      const { plan, report, swept } = await checked(grooved, [first, rest], { stock });
      const cuts = movesOf(plan.paths[1]).filter(({ kind }) => kind === Move.cut);
      // The larger ball leaves the walls at 3 / sqrt(2) from the groove's middle.
      expect(Math.max(...cuts.map(({ to }) => Math.abs(to[0] - 20)))).toBeLessThan(3 / Math.SQRT2);
      expect(report.verdict).toBe('pass');
      // A ball stays r (sqrt(2) - 1) off the bottom of the groove.
      expect(distanceToSwept(swept, 20, 10, 2)).toBeLessThan(0.75 * (Math.SQRT2 - 1) + 0.11);
      for (const x of [0.8, 1.2, 1.6, 2, 2.5])
        expect(distanceToSwept(swept, 20 + x, 10, 2 + x)).toBeLessThan(0.06);
    },
  );

  it('retracts from the bottom of one slot, rather than feed up to the top of the next', async () => {
    const slot = (x) => [
      [x, 6],
      [x, 2],
      [x + 2.2, 2],
      [x + 2.2, 6],
    ];
    const slotted = extrusion([[0, 6], ...slot(4), ...slot(7), [13, 6]], 0, 6);
    const rest = finishing('ball:2', 'waterline', { rest: true, stepover: 0.3 });
    const moves = movesOf((await planned(slotted, [first, rest])).plan.paths[1]);
    let [low, climb] = [Infinity, 0];
    for (const { kind, from, to } of moves) {
      low = kind === Move.link ? Math.min(low, from[2]) : Infinity;
      if (kind === Move.link) climb = Math.max(climb, to[2] - low);
    }
    expect(moves.filter(({ kind }) => kind === Move.link).length).toBeGreaterThan(5);
    expect(climb).toBeLessThan(1.5);
  });

  it('says so when nothing is left for it', async () => {
    const { plan } = await planned(grooved, [first, { ...first, rest: true }], { stock });
    expect(plan.paths[1].moves).toHaveLength(0);
    expect(plan.warnings[0]).toMatch(/left nothing that this cutter can reach/);
  });

  it('follows the arcs of earlier cuts', async () => {
    const { job, plan } = await planned(grooved, [roughing('flat:3')], { stock: { above: 3 } });
    const swept = sweptBy([{ cutter: job.operations[0].tool.cutter, path: plan.paths[0] }], 0.002);
    const arcs = movesOf(plan.paths[0]).filter(({ turn }) => turn !== 0);
    expect(arcs.length).toBeGreaterThan(0);
    for (const arc of arcs) {
      const [x, y, z] = along(arc, 0.4);
      expect(distanceToSwept(swept, x, y, z + 2)).toBeLessThan(-1.497);
    }
  });
});
