import { importModel } from '../src/models/import.ts';

// A facet is three [x, y, z] corners. These write STL without the product's own writer.

/** The twelve outward facets of a box: bottom, top, then the four walls. */
export function boxFacets([x0, y0, z0] = [0, 0, 0], [x1, y1, z1] = [10, 20, 5]) {
  const corner = (bits) => [bits & 1 ? x1 : x0, bits & 2 ? y1 : y0, bits & 4 ? z1 : z0];
  return ['0231', '4576', '0154', '1375', '3267', '2046'].flatMap((face) => {
    const [a, b, c, d] = [...face].map((bits) => corner(Number(bits)));
    return [
      [a, b, c],
      [a, c, d],
    ];
  });
}

export const turnedOver = (facets) => facets.map(([a, b, c]) => [a, c, b]);

export const facetsOf = ({ positions, triangles }) =>
  Array.from({ length: triangles.length / 3 }, (_, triangle) =>
    [...triangles.subarray(3 * triangle, 3 * triangle + 3)].map((vertex) => [
      ...positions.subarray(3 * vertex, 3 * vertex + 3),
    ]),
  );

export const volumeOf = (mesh) =>
  facetsOf(mesh).reduce(
    (sum, [a, b, c]) =>
      sum +
      (a[0] * (b[1] * c[2] - b[2] * c[1]) +
        a[1] * (b[2] * c[0] - b[0] * c[2]) +
        a[2] * (b[0] * c[1] - b[1] * c[0])) /
        6,
    0,
  );

export const bytesOf = (text) => new TextEncoder().encode(text);

export function binaryStl(facets, { header = '', count = facets.length, normal = 0 } = {}) {
  const bytes = Buffer.alloc(84 + 50 * facets.length);
  bytes.write(header, 'latin1');
  bytes.writeUInt32LE(count, 80);
  facets.forEach((facet, index) =>
    [normal, normal, normal, ...facet.flat()].forEach((value, i) =>
      bytes.writeFloatLE(value, 84 + 50 * index + 4 * i),
    ),
  );
  return bytes;
}

export function textStl(facets, { name = 'part', spell = String } = {}) {
  const lines = facets.flatMap((facet) => [
    'facet normal 0 0 0',
    'outer loop',
    ...facet.map((corner) => `vertex ${corner.map((value) => spell(value)).join(' ')}`),
    'endloop',
    'endfacet',
  ]);
  return [`solid ${name}`, ...lines, `endsolid ${name}`, ''].join('\n');
}

export const open = (content, work) =>
  importModel('part.stl', typeof content === 'string' ? bytesOf(content) : content, work);
