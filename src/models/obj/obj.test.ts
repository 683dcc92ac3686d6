import fc from 'fast-check';
import { expect, test } from 'vitest';
import { edited, objBox, utf16 } from '../../../test/mesh-files.ts';
import { binaryStl, boxFacets, bytesOf, open, volumeOf } from '../../../test/stl-files.ts';

const BOX = `o pièce\n${objBox()}`;
const namesOf = (model) => model.cad.bodies.map(({ name }) => name);

test.each(
  Object.entries({
    plainly: BOX,
    'with negative indices': `o pièce\n${objBox({ corner: (i) => i - 8 })}`,
    'with textures and normals': `o pièce\nvt 0 0\nvn 0 0 1\n${objBox({ corner: (i) => `${i + 1}/${i % 2 ? 1 : ''}/1` })}`,
    'with faces before vertices': BOX.replace(/(v [^f]*)([^]*)/, '$2$1'),
    'with colours and comments': BOX.replace(/^v .*/gm, '$& 1 0.5 0').replace(/^f .*/gm, '$& # side'),
    'with continued lines': BOX.replace(/^([vf] \S+) (\S+) /gm, '$1 \\\r\n $2\\\n'),
    'after a comment that ends in a backslash': BOX.replace('v ', '# C:\\models\\\nv '),
    'after a long comment': `${'# licence\n'.repeat(1000)}${BOX}`,
    'with a byte-order mark': `\ufeff${BOX}`,
    'from UTF-16': utf16(`\ufeff${BOX}`),
    'from big-endian UTF-16 with no mark': utf16(BOX).swap16(),
    'from a code page': Buffer.from(BOX, 'latin1'),
    'with CR': BOX.replaceAll('\n', '\r'),
    'with no last line ending': BOX.trim(),
    'in upper case': BOX.replace(/^./gm, (letter) => letter.toUpperCase()),
    'with leading blanks': BOX.replace(/^/gm, ' \t'),
    'with decimal commas': BOX.replaceAll('.', ','),
  }),
)('the same box is read %s', async (_, content) => {
  const model = await open(content);
  expect(model).toMatchObject({
    format: 'OBJ',
    box: { min: [0, 0, 0], max: [10, 20, 5] },
    openEdges: 0,
    warnings: [],
  });
  expect(volumeOf(model.mesh)).toBeCloseTo(1000, 9);
  expect(namesOf(model)).toEqual(['pièce']);
});

test('objects and groups are bodies, and a group may be taken up again', async () => {
  const box = (shift) => objBox({ shift, corner: (i) => i - 8 });
  const model = await open(`g 彫刻\n${box(0)}g lid\n${box(20)}g 彫刻\n${box(40)}o jar\ng base\n${box(60)}`);
  expect(namesOf(model)).toEqual(['彫刻', 'lid', 'jar / base']);
  expect(model.cad.bodies.map(({ triangles }) => triangles)).toEqual([24, 12, 12]);
});

test('a solid whose sides are separate groups is still closed', async () => {
  let side = 0;
  const model = await open(objBox().replace(/^f/gm, () => `g side${side++}\nf`));
  expect(model).toMatchObject({ bodies: 6, openEdges: 0, warnings: [] });
  expect(volumeOf(model.mesh)).toBeCloseTo(1000, 9);
});

test('says what it left out', async () => {
  const model = await open(`${BOX}l 1 2\nsurf 0 1 0 1 1 2 \\\n3 4\nend\nnonsense\n`);
  expect(model.warnings.join(' ')).toMatch(/1 free-form surface.*1 curve or point.*Ignored 1 line/);
  expect(model.cad.failedFaces).toBe(1);
});

test('a binary STL whose header looks like OBJ is STL', async () => {
  expect(await open(binaryStl(boxFacets(), { header: 'v 1 2 3' }))).toMatchObject({ format: 'STL' });
});

test.each([
  ['an index past the end', `${BOX}f 1 2 9\n`, /line 16 uses vertex 9, but the file has 8/],
  ['an index of zero', `${BOX}f 0 1 2\n`, /line 16 has "0"/],
  ['an index before the start', `${BOX}f -1 -2 -9\n`, /line 16 counts back 9/],
  ['two corners', `${BOX}f 1 2\nf 1 2 3`, /line 16 .* 2 corners/],
  ['two coordinates', `v 1 2\n${BOX}`, /line 1 .* 2 coordinates/],
  ['NaN', `${BOX}v 1 nan 2`, /line 16 is not a number/],
  ['commas as separators', 'v 1,2,3\n', /line 1, where a comma/],
  ['commas and points', `${BOX}v 1,200 0 0`, /line 16, where a comma/],
  ['only points', 'v 0 0 0\nv 1 0 0\n', /only points/],
  ['only curves', 'v 0 0 0\nv 1 0 0\nl 1 2\n', /only curves/],
  ['only free-form surfaces', 'v 0 0 0\nsurf 0 1 0 1 1\n', /only free-form/],
])('refuses %s', (_, content, message) =>
  expect(open(content)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  }),
);

test('damage gives a model or an InputError', () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...bytesOf('\\\n\r -/#,fv09')));
  return fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.nat(), byte), { maxLength: 6 }),
      fc.nat(300),
      async (edits, length) => {
        const outcome = await open(edited(bytesOf(BOX), edits).subarray(0, length)).catch((error) => error);
        if (outcome instanceof Error) expect(outcome.name, outcome.stack).toBe('InputError');
        else expect(outcome.mesh.positions.every(Number.isFinite)).toBe(true);
      },
    ),
    { numRuns: 500 },
  );
});
