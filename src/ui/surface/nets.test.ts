import { expect, test } from 'vitest';
import { orientPatches } from '../../geometry/nurbs/orient.ts';
import { SURFACE_SAMPLES } from '../../models/samples/surfaces.ts';
import { patchOf } from '../../models/surface/net.ts';
import { placeIn, stepFrom, weightIn, within, withPlace, withWeight } from './nets.ts';

const netsOf = (name) => SURFACE_SAMPLES[name].source().patches;
const at = (patch, row, column) => ({ patch, row, column });

test("moving a pyramid's apex moves it in all four faces, and leaves the original alone", () => {
  const nets = netsOf('pyramid');
  const moved = withPlace(nets, at(2, 0, 1), [5, 0, 30]);
  expect(moved.flatMap(({ points }) => points.map((row) => row[1]))).toEqual(Array(8).fill([5, 0, 30]));
  expect(nets).toEqual(netsOf('pyramid'));
});

test("a dome's seam stays shut when a point on it is moved and weighted", () => {
  const seam = at(0, 1, 0);
  const nets = withWeight(withPlace(netsOf('dome'), seam, [20, 1, 55]), seam, 3);
  expect([placeIn(nets, at(0, 1, 8)), weightIn(nets, at(0, 1, 8))]).toEqual([[20, 1, 55], 3]);
  expect(orientPatches(nets.map(patchOf)).openEdges).toBe(1);
});

test('a choice stays within the nets, and steps round them', () => {
  const nets = netsOf('pyramid');
  expect(within(nets, at(9, -3, 0.8))).toEqual(at(3, 0, 1));
  expect(stepFrom(nets, at(0, 1, 1), 1)).toEqual(at(1, 0, 0));
  expect(stepFrom(nets, at(0, 0, 0), -1)).toEqual(at(3, 1, 1));
  expect(stepFrom(nets, at(3, 1, 1), 1)).toEqual(at(0, 0, 0));
});
