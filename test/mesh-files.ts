import { strToU8, zipSync } from 'fflate';

/** A box 10 × 20 × 5, as quadrilaterals numbered from 0. */
export const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [10 * (i & 1), 10 * (i & 2), i & 4 ? 5 : 0]);
export const QUADS = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
];

export const objBox = ({ corner = (i) => i + 1, shift = 0 } = {}) =>
  [
    ...CORNERS.map(([x, y, z]) => `v ${[x + shift, y, z].map((value) => value.toFixed(1)).join(' ')}\n`),
    ...QUADS.map((quad) => `f ${quad.map((i) => corner(i)).join(' ')}\n`),
  ].join('');

export const boxObject = (attributes = 'id="1"') =>
  `<object ${attributes}><mesh><vertices>${CORNERS.map(([x, y, z]) => `<vertex x="${x.toFixed(1)}" y="${y}" z="${z}"/>`).join('\n')}</vertices><triangles>${QUADS.map(([a, b, c, d]) => `<triangle v1="${a}" v2="${b}" v3="${c}"/><triangle v1="${a}" v2="${c}" v3="${d}"/>`).join('\n')}</triangles></mesh></object>`;

export const modelXml = (objects = boxObject(), items = '<item objectid="1"/>', unit = 'millimeter') =>
  `<?xml version="1.0"?>\n<model unit="${unit}" xmlns:p="production"><resources>${objects}</resources><build>${items}</build></model>`;

export function threeMf(model = modelXml(), others = {}, options = {}) {
  const files = {
    '_rels/.rels':
      '<Relationships><Relationship Target="/3D/main.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>',
    ...others,
    '3D/main.model': model,
  };
  const entries = Object.entries(files).map(([path, content]) => [
    path,
    typeof content === 'string' ? strToU8(content) : content,
  ]);
  return zipSync(Object.fromEntries(entries), { mtime: '2020-01-01', ...options });
}

export const utf16 = (text) => Buffer.from(text, 'utf16le');

/** A copy with some bytes overwritten. Each edit is a place, which wraps round, and a byte. */
export function edited(bytes, edits) {
  const copy = Uint8Array.from(bytes);
  for (const [at, byte] of edits) copy[at % copy.length] = byte;
  return copy;
}
