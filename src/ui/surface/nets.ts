import type { Vec3 } from '../../geometry/box.ts';
import type { Net } from '../../models/surface/net.ts';

/** Which control point, counted from 0. */
export interface PointId {
  readonly patch: number;
  readonly row: number;
  readonly column: number;
}

/** As a share of a coordinate's size: what the digits of a file can leave between two copies of a point. */
const SAME_PLACE = 1e-9;

export function placeIn(nets: readonly Net[], { patch, row, column }: PointId): Vec3 {
  const [x, y, z] = nets[patch].points[row][column];
  return [x, y, z];
}

export const weightIn = (nets: readonly Net[], { patch, row, column }: PointId): number =>
  nets[patch].points[row][column][3] ?? 1;

export const pointsIn = (nets: readonly Net[]): PointId[] =>
  nets.flatMap(({ points }, patch) =>
    points.flatMap((line, row) => line.map((_, column) => ({ patch, row, column }))),
  );

/** The nearest point that the nets have. */
export function within(nets: readonly Net[], id: PointId): PointId {
  const index = (wanted: number, count: number) => Math.max(0, Math.min(Math.round(wanted), count - 1));
  const patch = index(id.patch, nets.length);
  const { points } = nets[patch];
  return { patch, row: index(id.row, points.length), column: index(id.column, points[0].length) };
}

/** The point so many further on, along the rows and round again. */
export function stepFrom(nets: readonly Net[], id: PointId, steps: number): PointId {
  const all = pointsIn(nets);
  const at = all.findIndex(
    ({ patch, row, column }) => patch === id.patch && row === id.row && column === id.column,
  );
  return all.at((at + steps) % all.length)!;
}

/** Changes a point and every other in the same place, so that seams and poles never open. */
function withTwins(nets: readonly Net[], id: PointId, change: (point: number[]) => number[]): Net[] {
  const place = placeIn(nets, id);
  const reach = SAME_PLACE * Math.max(1, ...place.map(Math.abs));
  const isTwin = (point: number[]) => place.every((value, axis) => Math.abs(point[axis] - value) <= reach);
  return nets.map((net) =>
    net.points.some((row) => row.some(isTwin))
      ? {
          ...net,
          points: net.points.map((row) => row.map((point) => (isTwin(point) ? change(point) : point))),
        }
      : net,
  );
}

export const withPlace = (nets: readonly Net[], id: PointId, place: Vec3): Net[] =>
  withTwins(nets, id, (point) => [...place, ...point.slice(3)]);

/** The twins' weights keep their proportions, which is what keeps a shared edge one curve. */
export function withWeight(nets: readonly Net[], id: PointId, weight: number): Net[] {
  const before = weightIn(nets, id);
  return withTwins(nets, id, ([x, y, z, own = 1]) => {
    const next = own === before ? weight : (own * weight) / before;
    return next === 1 ? [x, y, z] : [x, y, z, next];
  });
}
