import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { boxObject, edited, modelXml, threeMf, utf16 } from '../../../test/mesh-files.ts';
import { bytesOf, open, volumeOf } from '../../../test/stl-files.ts';

const XML = modelXml(boxObject('id="1" name="pièce &amp; &#x5f6b;"'));
const group = (id, ...components) =>
  `<object id="${id}"><components>${components.map((attributes) => `<component ${attributes}/>`).join('')}</components></object>`;
const lastEntryOf = (zip) => zip.lastIndexOf('PK\x01\x02');

/** The archive with one field of its model's entry changed. */
function withField(offset, value, archive = threeMf()) {
  const zip = Buffer.from(archive);
  zip.writeUInt32LE(value, lastEntryOf(zip) + offset);
  return zip;
}

/** The model's size is moved into an extra field, and the list is found through the Zip64 records. */
function asZip64(xml) {
  const zip = Buffer.from(threeMf(xml, {}, { extra: { 99: new Uint8Array(8) } }));
  const [entry, end] = [lastEntryOf(zip), zip.length - 22];
  zip.writeUInt16LE(1, end - 12);
  zip.copy(zip, end - 8, entry + 24, entry + 28);
  zip.writeUInt32LE(0xffffffff, entry + 24);
  const records = Buffer.alloc(76);
  records.writeUInt32LE(0x06064b50, 0);
  zip.copy(records, 32, end + 10, end + 12);
  zip.copy(records, 48, end + 16, end + 20);
  records.writeUInt32LE(0x07064b50, 56);
  records.writeUInt32LE(end, 64);
  return Buffer.concat([zip.subarray(0, end), records, zip.subarray(end).fill(0xff, 8, 20)]);
}

test.each(
  Object.entries({
    plainly: threeMf(XML),
    'without compression': threeMf(XML, {}, { level: 0 }),
    'from Zip64': asZip64(XML),
    'after a large thumbnail': threeMf(XML, { 'thumbnail.png': new Uint8Array(1e5) }, { level: 0 }),
    'with no relationships': zipSync({ '3D/3DModel.model': bytesOf(XML) }),
    'with a byte-order mark': threeMf(`\ufeff${XML}`),
    'from UTF-16': threeMf(utf16(`\ufeff${XML}`)),
    'with single quotes, blanks and CR': threeMf(`  ${XML.replaceAll('"', "'").replaceAll('/>', '\r />')}`),
    'in upper case': threeMf(XML.replace(/<\/?\w+|\w+=/g, (word) => word.toUpperCase())),
    'with prefixes': threeMf(XML.replace(/<(\/?)(\w)/g, '<$1m:$2')),
    'past comments and CDATA': threeMf(
      XML.replace('<build>', '$&<!-- <item objectid="9"/> --><![CDATA[<item>]]>'),
    ),
    'with decimal commas': threeMf(XML.replace(/(x="\d+)\./g, '$1,')),
  }),
)('the same box is read %s', async (_, content) => {
  const model = await open(content);
  expect(model).toMatchObject({
    format: '3MF',
    box: { min: [0, 0, 0], max: [10, 20, 5] },
    openEdges: 0,
    warnings: [],
  });
  expect(model.cad).toMatchObject({ declaredUnits: 'mm', bodies: [{ name: 'pièce & 彫' }] });
});

test.each(Object.entries({ micron: 0.001, centimeter: 10, inch: 25.4, foot: 304.8, meter: 1000 }))(
  'a model in the unit %s is scaled, with its placement',
  async (unit, millimetres) => {
    const item = '<item objectid="1" transform="1 0 0 0 1 0 0 0 1 2 0 0"/>';
    const { box } = await open(threeMf(modelXml(undefined, item, unit)));
    expect(box.min[0]).toBeCloseTo(2 * millimetres, 9);
    expect(box.max[1]).toBeCloseTo(20 * millimetres, 9);
  },
);

test('a component in another file is turned, then mirrored by its item, and still faces out', async () => {
  const turned = 'p:path="/3D/Objects/pi%C3%A8ce.model" objectid="1" transform="0 1 0 -1 0 0 0 0 1 100 0 0"';
  const root = modelXml(group(1, turned), '<item objectid="1" transform="-1 0 0 0 1 0 0 0 1 0 0 3"/>');
  const model = await open(threeMf(root, { '3D/Objects/pièce.model': modelXml(boxObject(), '') }));
  expect(model).toMatchObject({ box: { min: [-100, 0, 3], max: [-80, 10, 8] }, warnings: [] });
  expect(volumeOf(model.mesh)).toBeCloseTo(1000, 9);
});

test('only what is built is read, and supports are left out', async () => {
  const objects = boxObject() + boxObject('id="2"') + boxObject('id="3" type="support"');
  const items =
    '<item objectid="1"/><item objectid="1" transform="1 0 0 0 1 0 0 0 1 30 0 0"/><item objectid="3"/>';
  expect(await open(threeMf(modelXml(objects, items)))).toMatchObject({
    bodies: 2,
    warnings: [expect.stringMatching(/1 support/)],
  });
});

const chain = (length, copies) =>
  Array.from({ length }, (_, i) => group(i + 2, ...Array(copies).fill(`objectid="${i + 1}"`))).join('');

test.each([
  ['a truncated archive', threeMf().subarray(0, -30), /damaged 3MF archive.*truncated/],
  ['a wrong checksum', withField(16, 1), /fails its checksum/],
  ['a size past the limit', withField(24, 600e6), /unpacks to 601 MB.*limit is 500 MB/],
  ['a size that lies', withField(24, 1000, threeMf(XML + ' '.repeat(1e6))), /unpacks past the size listed/],
  ['a password', withField(8, 0x80001), /password/],
  ['a missing part', threeMf(modelXml(group(1, 'p:path="/a.model" objectid="1"'))), /a.model is missing/],
  ['a missing object', threeMf(modelXml(undefined, '<item objectid="7"/>')), /places object "7"/],
  ['a cycle', threeMf(modelXml(group(1, 'objectid="2"') + group(2, 'objectid="1"'))), /contains itself/],
  [
    'endless doubling',
    threeMf(modelXml(boxObject() + chain(40, 2), '<item objectid="41"/>')),
    /more than 100,000/,
  ],
  ['endless nesting', threeMf(modelXml(boxObject() + chain(200, 1), '<item objectid="201"/>')), /100 deep/],
  ['a bad index', threeMf(XML.replace('v1="4"', 'v1="8"')), /vertex "8" in a mesh of 8/],
  ['only points', threeMf(XML.replace(/<triangle [^>]*>/g, '')), /no triangles/],
  ['an unknown unit', threeMf(modelXml(undefined, undefined, 'cubit')), /unit "cubit"/],
  ['commas and points', threeMf(XML.replace('y="20"', 'y="1,200"')), /decimal comma/],
  ['a wild coordinate', threeMf(XML.replace('y="20"', 'y="1e99"')), /far too large/],
  ['XML that stops', threeMf(XML.replace('</model>', '')), /stops part of the way/],
  ['a DTD', threeMf(`<!DOCTYPE model []>${XML}`), /document type/],
  ['a zip of something else', zipSync({ 'my.models/part.stl': bytesOf('solid') }), /no 3MF model/],
])('refuses %s', (_, content, message) =>
  expect(open(content)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  }),
);

test.each([
  ['the archive', (edits) => edited(threeMf(XML), edits)],
  ['the XML', (edits) => threeMf(edited(bytesOf(XML), edits))],
])('damage to %s gives a model or an InputError', (_, damage) =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 }), async (edits) => {
      const outcome = await open(damage(edits)).catch((error) => error);
      if (outcome instanceof Error) expect(outcome.name, outcome.stack).toBe('InputError');
      else expect(outcome.mesh.positions.every(Number.isFinite)).toBe(true);
    }),
    { numRuns: 300 },
  ),
);
