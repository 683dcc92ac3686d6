import { expect, test } from 'vitest';
import { defaultJob } from '../../job/defaults.ts';
import { parseJob } from '../../job/parse.ts';
import { SAMPLES } from '../../job/samples.ts';
import { withRouter } from './machine-change.ts';
import { createWorkshopMemory, inWorkshop, learnt, WORKSHOP_KEY } from './workshop.ts';

const EMPTY = createWorkshopMemory(() => undefined).recall();
const [plaque, leg, saddle] = ['plaque', 'turned', 'saddle'].map((name) => SAMPLES[name].job());
const bare = defaultJob({ kind: 'file', name: 'a.stl' }, [40, 20, 10]);

const setUp = (job, machine, workshop = EMPTY) =>
  learnt(workshop, job, parseJob({ ...job, material: 'softwood', machine: { ...job.machine, ...machine } }));
const shapeokoOn = (job) => setUp(job, { ...withRouter(job, 'shapeoko'), units: 'in' });

test('with nothing said, every sample opens as it is', () => {
  for (const { job } of Object.values(SAMPLES)) expect(inWorkshop(job(), EMPTY, false)).toEqual(job());
});

test.each([plaque, leg])('a router set up on $name goes to each job that it suits', (first) => {
  const on = (job) => inWorkshop(job, shapeokoOn(first), false);
  const shapeoko = { router: 'shapeoko', units: 'in', zFeed: 5000 };
  expect(on(plaque)).toMatchObject({ material: 'softwood', machine: { ...shapeoko, post: 'grbl' } });
  expect(on(plaque).machine.kind).toBe('xyz');
  expect(on(leg).machine).toMatchObject({ ...shapeoko, kind: 'xyza', post: 'grblhal' });
  expect(on(saddle).machine).toEqual({ ...saddle.machine, units: 'in' });
});

test('a bare model goes on the machine that was last set up, and an axis keeps its own direction', () => {
  const alongY = parseJob({ ...leg, machine: { kind: 'xyzb' } });
  const workshop = setUp(alongY, { tiltDirection: 'reversed', swingHeight: 40 });
  const { machine, operations } = inWorkshop(bare, workshop, true);
  expect(machine).toEqual({ ...alongY.machine, tiltDirection: 'reversed' });
  expect(operations.map(({ kind }) => kind)).toEqual(['rotary-rough', 'rotary-finish']);

  const later = setUp(plaque, { units: 'in' }, workshop);
  expect(inWorkshop(bare, later, true).machine).toEqual({ ...bare.machine, units: 'in' });
  expect(inWorkshop(leg, later, false).machine).toMatchObject({ kind: 'xyzb', tiltDirection: 'reversed' });
});

test('the workshop outlasts the page, and a missing, full or damaged store does no harm', () => {
  const items = new Map();
  const shelf = { getItem: (key) => items.get(key) ?? null, setItem: (key, text) => items.set(key, text) };
  const workshop = shapeokoOn(plaque);
  createWorkshopMemory(() => shelf).keep(workshop);
  expect(createWorkshopMemory(() => shelf).recall()).toEqual(workshop);

  for (const text of ['{', 'null', '[]', '{"machine":{"post":"abacus"}}', '{"kind":7}']) {
    items.set(WORKSHOP_KEY, text);
    expect(createWorkshopMemory(() => shelf).recall()).toEqual(EMPTY);
  }
  const refuse = () => {
    throw new Error('No room');
  };
  for (const broken of [refuse, () => ({ getItem: () => null, setItem: refuse })]) {
    const memory = createWorkshopMemory(broken);
    memory.keep(workshop);
    expect(memory.recall()).toBe(workshop);
  }
});

test("the user's cutters go to each new job, and another job's list does not replace them", () => {
  const listing = (job, ...diameters) =>
    parseJob({ ...job, library: diameters.map((diameter) => ({ cutter: { shape: 'ball', diameter } })) });
  const mine = listing(plaque, 3, 8);
  const workshop = learnt(EMPTY, plaque, mine);
  expect(inWorkshop(bare, workshop, true).library).toEqual(mine.library);
  expect(inWorkshop(saddle, workshop, false).library).toEqual(mine.library);
  expect(learnt(workshop, listing(saddle, 5), listing(saddle, 5, 6))).toBe(workshop);
  expect(learnt(workshop, mine, listing(plaque, 3)).library).toHaveLength(1);
  expect(learnt(workshop, mine, plaque).library).toBeUndefined();
});

test('a record from before cutters were remembered still loads', () => {
  const text = '{"material":"softwood","kind":"xyz","machine":{"units":"in"},"rotaries":{}}';
  const memory = createWorkshopMemory(() => ({ getItem: () => text, setItem() {} }));
  expect(memory.recall()).toEqual(JSON.parse(text));
});
