// The geometry tables of OpenCascade's BREP text.
import { cos, sin } from '../../base/maths.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { cross, moved, scaled, UP } from '../../geometry/vector.ts';
import { type Curve, weighted } from './curves.ts';
import { composed, IDENTITY, inverted, type Location } from './location.ts';
import type { Basis } from './spline.ts';
import type { Surface } from './surfaces.ts';

export interface Facets {
  readonly positions: Float64Array;
  readonly triangles: readonly number[];
}

export const times = <Item>(count: number, make: () => Item): Item[] => Array.from({ length: count }, make);

/** Reads the numbers of one table in turn. */
export class Numbers {
  private readonly words: string[];
  private at = 0;

  constructor(text: string) {
    this.words = text.trim().split(/\s+/);
  }

  readonly next = (): number => Number(this.words[this.at++]);

  readonly point = (dimensions = 3): Vec3 => [this.next(), this.next(), dimensions === 3 ? this.next() : 0];

  list(count: number): number[] {
    return times(count, this.next);
  }
}

/** The first is the identity, so that the file's numbers index the list. */
export function readLocations(numbers: Numbers): Location[] {
  const locations = [IDENTITY];
  for (let left = numbers.next(); left > 0; left--) {
    if (numbers.next() === 1) {
      locations.push(numbers.list(12));
      continue;
    }
    let product = IDENTITY;
    for (let index = numbers.next(); index > 0; index = numbers.next()) {
      const power = numbers.next();
      const factor = power < 0 ? inverted(locations[index]) : locations[index];
      for (let i = Math.abs(power); i > 0; i--) product = composed(factor, product);
    }
    locations.push(product);
  }
  return locations;
}

const bezierBasis = (degree: number): Basis => ({
  degree,
  periodic: false,
  breaks: [0, 1],
  repeats: [degree + 1, degree + 1],
});

function readBasis(numbers: Numbers, degree: number, periodic: number, count: number): Basis {
  const pairs = times(count, () => numbers.list(2));
  return { degree, periodic: periodic > 0, breaks: pairs.map(([t]) => t), repeats: pairs.map(([, n]) => n) };
}

const readPoles = (numbers: Numbers, count: number, rational: number, dimensions = 3): number[][] =>
  times(count, () => weighted(numbers.point(dimensions), rational ? numbers.next() : 1));

export function readCurve(numbers: Numbers, dimensions: 2 | 3): Curve {
  const { next } = numbers;
  const point = () => numbers.point(dimensions);
  const type = next();
  if (type === 1) return { kind: 'line', origin: point(), direction: point() };
  if (type <= 5) {
    const centre = point();
    const [x, y] = times(dimensions, point).slice(-2);
    const first = next();
    if (type === 4) return { kind: 'parabola', centre, x: scaled(x, 1 / (4 * first)), y };
    const kind = type === 5 ? 'hyperbola' : 'ellipse';
    return { kind, centre, x: scaled(x, first), y: scaled(y, type === 2 ? first : next()) };
  }
  if (type === 6) {
    const [rational, degree] = numbers.list(2);
    const rows = readPoles(numbers, degree + 1, rational, dimensions);
    return { kind: 'spline', basis: bezierBasis(degree), rows };
  }
  if (type === 7) {
    const [rational, periodic, degree, poles, knots] = numbers.list(5);
    const rows = readPoles(numbers, poles, rational, dimensions);
    return { kind: 'spline', basis: readBasis(numbers, degree, periodic, knots), rows };
  }
  if (type === 8) {
    // Each edge has a range of its own.
    numbers.list(2);
    return readCurve(numbers, dimensions);
  }
  if (type !== 9) throw new Error(`The kernel wrote a curve of the unknown type ${type}.`);
  const distance = next();
  return {
    kind: 'offset',
    distance,
    normal: dimensions === 3 ? point() : UP,
    curve: readCurve(numbers, dimensions),
  };
}

/** A plane, cylinder, cone, sphere or torus. Its frame may be left-handed. */
function readElementary(numbers: Numbers, type: number): Surface {
  const [origin, z, x, y] = times(4, () => numbers.point());
  if (type === 1) return { kind: 'extrusion', curve: { kind: 'line', origin, direction: x }, direction: y };
  const radius = numbers.next();
  const rim = moved(origin, x, radius);
  const revolved = (curve: Curve): Surface => ({ kind: 'revolution', curve, origin, axis: cross(x, y) });
  if (type <= 3) {
    const slope = type === 3 ? numbers.next() : 0;
    return revolved({ kind: 'line', origin: rim, direction: moved(scaled(z, cos(slope)), x, sin(slope)) });
  }
  const [centre, tube] = type === 4 ? [origin, radius] : [rim, numbers.next()];
  return revolved({ kind: 'ellipse', centre, x: scaled(x, tube), y: scaled(z, tube) });
}

export function readSurface(numbers: Numbers): Surface {
  const { next, point } = numbers;
  const net = (rows: number, columns: number, rational: number) =>
    times(rows, () => readPoles(numbers, columns, rational).flat());
  const type = next();
  if (type <= 5) return readElementary(numbers, type);
  if (type === 6) return { kind: 'extrusion', direction: point(), curve: readCurve(numbers, 3) };
  if (type === 7) return { kind: 'revolution', origin: point(), axis: point(), curve: readCurve(numbers, 3) };
  if (type === 8) {
    const [rationalU, rationalV, degreeU, degreeV] = numbers.list(4);
    const rows = net(degreeU + 1, degreeV + 1, rationalU + rationalV);
    return { kind: 'spline', basisU: bezierBasis(degreeU), basisV: bezierBasis(degreeV), rows };
  }
  if (type === 9) {
    const [rationalU, rationalV, periodicU, periodicV, degreeU, degreeV] = numbers.list(6);
    const [polesU, polesV, knotsU, knotsV] = numbers.list(4);
    const rows = net(polesU, polesV, rationalU + rationalV);
    const basisU = readBasis(numbers, degreeU, periodicU, knotsU);
    return { kind: 'spline', basisU, basisV: readBasis(numbers, degreeV, periodicV, knotsV), rows };
  }
  if (type === 10) {
    // Each face has an outline of its own.
    numbers.list(4);
    return readSurface(numbers);
  }
  if (type !== 11) throw new Error(`The kernel wrote a surface of the unknown type ${type}.`);
  return { kind: 'offset', distance: next(), surface: readSurface(numbers) };
}

export function readFacets(numbers: Numbers): Facets {
  const [nodes, count, hasParameters, hasNormals] = numbers.list(5);
  const positions = Float64Array.from(numbers.list(3 * nodes));
  numbers.list(2 * nodes * hasParameters);
  const triangles = numbers.list(3 * count).map((node) => node - 1);
  numbers.list(3 * nodes * hasNormals);
  return { positions, triangles };
}
