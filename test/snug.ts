import { principalOf } from '../src/geometry/nurbs/curvature.ts';
import { LocalShape } from '../src/geometry/local-shape.ts';
import { cross, dot, lengthOf3, UP } from '../src/geometry/vector.ts';
import { Course } from '../src/toolpath/strip/course.ts';
import { sectionOf, stripOf } from '../src/toolpath/strip/section.ts';
import { stationOn } from '../src/toolpath/strip/station.ts';
import { radians } from './shapes.ts';

export const degreesBetween = (a, b) => (180 / Math.PI) * Math.atan2(lengthOf3(cross(a, b)), dot(a, b));

export const greatestSwing = (poses) =>
  Math.max(...poses.slice(1).map(({ axis }, i) => degreesBetween(axis, poses[i].axis)));

export const briefFor = (profile, rest = {}) => ({
  profile,
  limit: radians(75),
  settings: {},
  spacing: { scallop: 0.05 },
  ...rest,
});

/** A level station on a quadric that is fed along X. */
export const stationBent = (along, across, twist = 0) =>
  stationOn(LocalShape.withCurvature([0, 0, 0], principalOf(UP, [1, 0, 0], along, across, twist)), [1, 0, 0]);

/** The stations of a pass along X over the whole of a part. */
export function stationsAcross(tree, profile, y) {
  const course = new Course(tree, { profile, outlines: [], budget: { chord: 0.0035 } });
  const points = Float64Array.of(tree.box.min[0], y, 0, tree.box.max[0], y, 0);
  return course.placesOn({ points }).flatMap((places) => places.map(({ station }) => station));
}

/** The width and the middle of the unbroken strip under 0.05 mm, measured on the true cutter. */
export function stripUnder(station, profile, pose) {
  const [right, left] = stripOf(sectionOf(station, profile, pose), 0.05, profile.radius) ?? [0, 0];
  return { width: left - right, middle: (left + right) / 2 };
}
