import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Dropper } from '../../src/contact/drop.ts';
import { pointAt } from '../../src/geometry/polyline.ts';
import { indexMesh } from '../../src/geometry/tree.ts';
import { moved } from '../../src/geometry/vector.ts';
import { importModel } from '../../src/models/import.ts';
import { samplesOf } from '../../src/simulate/leftover.ts';
import { EVERY_CASE, sampled } from '../every-case.ts';
import { profile } from '../shapes.ts';
import { corpusModel, cutIn, judge, SHARED, stlOf } from './judge.ts';

const SCALLOPS = [0.01, 0.02, 0.05];
const casesOf = (names) =>
  names.flatMap((name) =>
    SCALLOPS.flatMap((scallop) => ['finish-only', 'roughed'].map((stock) => [name, scallop, stock])),
  );

async function planned(model, scallop, stock, machine) {
  const flags = `--auto --scallop ${scallop} --machine ${machine}${stock === 'roughed' ? '' : ' --finish-only'}`;
  const cut = await cutIn({}, [model, ...flags.split(' ')]);
  const tools = new Set(cut.report.plan.cuts.map(({ tool, cutter }) => `${tool}=${cutter}`));
  const judged = (file, ...args) =>
    judge(cut.cwd, [file, 'out.nc', ...[...tools].flatMap((spec) => ['--tool', spec]), ...args]);
  return { ...cut, judged };
}

function tell(label, { minutes, plan }, { left99, leftMax }, gouge) {
  const cuts = plan.cuts.map(({ cutter }) => cutter).join(' ');
  const time = `${minutes.toFixed(2)} min, raster ${plan.rasterMinutes} (${(minutes / plan.rasterMinutes).toFixed(2)})`;
  const left = [left99, leftMax, gouge].map((figure) => figure.toFixed(4));
  console.log(`${label}: ${time}; left99, most, gouge ${left.join(' ')}; ${cuts}`);
}

const SURFACES = casesOf(['convex', 'concave', 'saddle', 'biquadratic', 'mould']);
const isQuick = (each) => each.join() === 'mould,0.02,finish-only';

test.each(sampled(SURFACES, isQuick))('%s at %s, %s, on five axes', async (name, scallop, stock) => {
  const { report, judged } = await planned(join(SHARED, `surfaces/${name}.json`), scallop, stock, 'xyzac');
  const figures = await judged('work.stl', '--samples', '3000', '--step', '0.5');
  tell(`${name} ${scallop} ${stock}`, report, figures, figures.gouge);
  expect(figures.left99).toBeLessThanOrEqual(scallop);
  expect(figures.gouge).toBeLessThanOrEqual(0.01);
  expect(report.minutes).toBeLessThan(report.plan.rasterMinutes);
  // Roughing takes as long before a ball as before a leaning cutter. docs/planner.md gives the saddle's miss.
  if (stock === 'finish-only' && `${name} ${scallop}` !== 'saddle 0.05')
    expect(report.minutes).toBeLessThanOrEqual(report.plan.rasterMinutes / 3);
});

/** A speck of a facet at each of many points that a ball can touch from above, for the judge to sample. */
async function writeReached(cwd, spec) {
  const tree = indexMesh((await importModel('work.stl', readFileSync(join(cwd, 'work.stl')))).mesh);
  const ball = profile(spec);
  const dropper = new Dropper(tree, ball);
  const samples = samplesOf(tree, { box: tree.box }, 4321);
  const specks = Array.from({ length: samples.length / 6 }, (_, i) => {
    const point = pointAt(samples, 2 * i);
    const [x, y, z] = moved(point, pointAt(samples, 2 * i + 1), ball.radius);
    const isReached = dropper.drop(x, y, tree.box.min[2]) <= z - ball.radius + 0.001;
    return isReached ? [[point, moved(point, [1, 0, 0], 1e-4), moved(point, [0, 1, 0], 1e-4)]] : [];
  });
  writeFileSync(join(cwd, 'reached.stl'), stlOf(specks.flat()));
}

const MODELS = casesOf(['demo', 'beet_mm', 'pycam-textbox', ...(EVERY_CASE ? ['mount_rush'] : [])]);

test.each(sampled(MODELS, (each) => each.join() === 'demo,0.02,roughed'))(
  '%s at %s, %s, on three axes',
  async (name, scallop, stock) => {
    const { cwd, report, judged } = await planned(corpusModel(`${name}.stl`), scallop, stock, 'xyz');
    const balls = report.plan.cuts.map(({ cutter }) => cutter).filter((spec) => spec.startsWith('ball'));
    await writeReached(cwd, balls.at(-1));
    const figures = await judged('reached.stl', '--samples', '3000', '--step', '0.5');
    const { gouge } = await judged('work.stl', '--samples', '0', '--step', '0.3');
    tell(`${name} ${scallop} ${stock}`, report, figures, gouge);
    expect(figures.left99).toBeLessThanOrEqual(scallop);
    expect(gouge).toBeLessThanOrEqual(0.01);
    const { rasterMinutes, reasons } = report.plan;
    // A raster is quicker only where it cannot hold the finish, as on the beet's walls.
    if (rasterMinutes === undefined) expect(reasons.at(-1)).toMatch(/straight passes.*leave higher ridges/);
    else expect(report.minutes).toBeLessThanOrEqual(rasterMinutes + 0.005);
  },
);
