import { tessellate } from '../src/geometry/nurbs/tessellate.ts';
import { indexMesh } from '../src/geometry/tree.ts';
import { loadModel } from '../src/job/model.ts';
import { patchOf } from '../src/models/surface/net.ts';
import { feedAlong } from '../src/toolpath/strip/course.ts';
import { stationOn } from '../src/toolpath/strip/station.ts';
import { Terrain } from '../src/toolpath/strip/terrain.ts';
import { cross, moved, squareTo } from '../src/geometry/vector.ts';

const extruded = (section, length) => ({
  degree: [1, section.length - 1],
  points: [-length / 2, length / 2].map((x) => section.map((rest) => [x, ...rest])),
});

/** A round trough along X, whose bottom line is the X axis. */
export function troughNet(radius, degrees = 60, length = 40) {
  const half = (degrees * Math.PI) / 360;
  const [y, z] = [radius * Math.sin(half), radius * (1 - Math.cos(half))];
  return extruded(
    [
      [-y, z, 1],
      [0, radius - radius / Math.cos(half), Math.cos(half)],
      [y, z, 1],
    ],
    length,
  );
}

/** z = square·y² + cube·y³, for y from -20 to 20. */
export function cubicNet(square, cube) {
  const [even, odd] = [square * 20 ** 2, cube * 20 ** 3];
  return extruded(
    [
      [-20, even - odd],
      [-20 / 3, odd - even / 3],
      [20 / 3, -odd - even / 3],
      [20, even + odd],
    ],
    40,
  );
}

export const netModel = (net) => loadModel({ kind: 'surface', name: 'net', patches: [net] });
export const netTree = (net) => indexMesh(tessellate([patchOf(net)], 0.01));

/** The station over a place, fed along X unless `way` is given. */
export function stationOver(tree, x, y, span = 5, way = [1, 0, 0]) {
  const shape = new Terrain(tree, span).at(x, y);
  return stationOn(shape, feedAlong(shape, way));
}

/** How deep the corner of an unguarded pose goes into a shape, all round its rim. */
export function rimGouge(shape, { flat, corner }, { tip, axis }) {
  const [one, other] = [squareTo(axis), cross(axis, squareTo(axis))];
  const depths = Array.from({ length: 720 }, (_, i) => {
    const angle = (i * Math.PI) / 360;
    const centre = moved(
      moved(moved(tip, axis, corner), one, flat * Math.cos(angle)),
      other,
      flat * Math.sin(angle),
    );
    return corner - shape.footOf(centre).gap;
  });
  return Math.max(0, ...depths);
}
