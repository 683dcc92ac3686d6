// Reads version 3 of OpenCascade's BREP text, in which either kernel hands over a whole model in one call.
import type { Curve } from './curves.ts';
import type { Location } from './location.ts';
import {
  type Facets,
  Numbers,
  readCurve,
  readFacets,
  readLocations,
  readSurface,
  times,
} from './parse-geometry.ts';
import type { Range } from './spline.ts';
import type { Surface } from './surfaces.ts';

/** An edge's curve in space, or in the parameters of a surface. */
export interface Track {
  readonly curve: Curve;
  /** On a seam, the curve for the edge taken backwards. */
  readonly back?: Curve;
  readonly surface?: Surface;
  readonly location: Location;
  readonly range: Range;
}

export interface Shape {
  /** Ve, Ed, Wi, Fa, Sh, So, CS or Co: vertex, edge, wire, face, shell, solid, joined solids or compound. */
  readonly kind: string;
  readonly parts: readonly Use[];
  readonly tracks: readonly Track[];
  readonly surface?: { readonly geometry: Surface; readonly location: Location };
  readonly facets?: Facets;
}

export interface Use {
  readonly shape: Shape;
  readonly reversed: boolean;
  readonly location: Location;
}

const HEADINGS =
  /^(Locations|Curve2ds|Curves|Polygon3D|PolygonOnTriangulations|Surfaces|Triangulations|TShapes) /m;

/** Nothing, if the text holds no shape. */
export function parseBrep(text: string): Use | undefined {
  const pieces = text.split(HEADINGS);
  const section = (heading: string) => pieces[pieces.indexOf(heading) + 1];
  const table = <Item>(heading: string, read: (numbers: Numbers) => Item): Item[] => {
    const numbers = new Numbers(section(heading));
    return times(numbers.next(), () => read(numbers));
  };
  const locations = readLocations(new Numbers(section('Locations')));
  const flatCurves = table('Curve2ds', (numbers) => readCurve(numbers, 2));
  const curves = table('Curves', (numbers) => readCurve(numbers, 3));
  const surfaces = table('Surfaces', readSurface);
  const meshes = table('Triangulations', readFacets);

  const numbersOf = (line: string) =>
    line
      .replace(/[CG][\dN]/, ' ')
      .trim()
      .split(/\s+/)
      .map(Number);
  function tracksOf(line: string): Track[] {
    const [type, ...values] = numbersOf(line);
    if (type < 1 || type > 3) return [];
    const [location, from, to] = values.slice(-3);
    const common = { location: locations[location], range: [from, to] as const };
    if (type === 1) return [{ ...common, curve: curves[values[0] - 1] }];
    const back = type === 3 ? flatCurves[values[1] - 1] : undefined;
    return [{ ...common, curve: flatCurves[values[0] - 1], back, surface: surfaces[values.at(-4)! - 1] }];
  }

  const count = parseInt(section('TShapes'));
  const records = section('TShapes').replace(/^\d+/, '').split('*');
  const shapes: Shape[] = [];
  // Parts marked internal or external bound nothing.
  const usesIn = (list: string): Use[] =>
    [...list.matchAll(/([+-])(\d+) (\d+)/g)].map(([, sign, index, location]) => ({
      shape: shapes[count - Number(index)],
      reversed: sign === '-',
      location: locations[Number(location)],
    }));

  for (const record of records.slice(0, count)) {
    const [kind, ...lines] = record.split('\n').filter((line) => line.trim());
    const flags = lines.findLastIndex((line) => /^[01]{7}$/.test(line));
    const parts = usesIn(lines.slice(flags + 1).join(' '));
    const shape = { kind, parts, tracks: kind === 'Ed' ? lines.slice(1, flags).flatMap(tracksOf) : [] };
    if (kind !== 'Fa') {
      shapes.push(shape);
      continue;
    }
    const [, , index, location, , mesh] = numbersOf(lines.slice(0, flags).join(' '));
    const surface = index > 0 ? { geometry: surfaces[index - 1], location: locations[location] } : undefined;
    shapes.push({ ...shape, surface, facets: meshes[mesh - 1] });
  }
  return usesIn(records[count])[0];
}
