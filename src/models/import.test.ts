import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { binaryStl, boxFacets, bytesOf, facetsOf, open, textStl } from '../../test/stl-files.ts';
import { writeStl } from './export-stl.ts';
import { checkFileSize, importModel, MAX_FILE_BYTES, MAX_TRIANGLES } from './import.ts';
import { buildRelief } from './samples/relief.ts';
import { stlImporter } from './stl/index.ts';

// Every coordinate is exact as a 32-bit float, so that text and binary hold the same box.
const BOX = boxFacets([-1.5, 0, 0.125], [10.25, 1200, 5e-1]);
const TEXT = textStl(BOX);
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const utf16 = (text) => Buffer.from(text, 'utf16le');
const spelled = (spell) => textStl(BOX, { spell });
const withCoordinate = (value) => BOX.with(4, [BOX[4][0], [1, value, 3], BOX[4][2]]);

async function expectRefusal(content, message) {
  await expect(open(content)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
}

test('describes a box, in shared memory, whatever the file is called', async () => {
  const { mesh, ...facts } = await importModel('part.step', binaryStl(boxFacets()));
  expect(facts).toEqual({
    format: 'STL',
    box: { min: [0, 0, 0], max: [10, 20, 5] },
    faces: 12,
    bodies: 1,
    openEdges: 0,
    nonManifoldEdges: 0,
    warnings: [],
  });
  expect(mesh.positions).toHaveLength(8 * 3);
  expect(mesh.positions.buffer).toBeInstanceOf(SharedArrayBuffer);
  expect(mesh.triangles.buffer).toBeInstanceOf(SharedArrayBuffer);
});

describe('the same box is read', () => {
  test.each(
    Object.entries({
      'from binary': binaryStl(BOX),
      'from binary whose header starts with "solid"': binaryStl(BOX, {
        header: 'solid part\nfacet normal'.padEnd(80),
      }),
      'from binary whose header looks like another format': binaryStl(BOX, { header: 'ISO-10303-21;' }),
      'from binary with NaN normals': binaryStl(BOX, { normal: NaN }),
      'from the middle of a buffer': join('abc', binaryStl(BOX)).subarray(3),
      'from text': TEXT,
      'with a byte-order mark': `\ufeff${TEXT}`,
      'from UTF-16': utf16(`\ufeff${TEXT}`),
      'from big-endian UTF-16': utf16(`\ufeff${TEXT}`).swap16(),
      'from UTF-16 with no mark': utf16(TEXT),
      'from UTF-32': new Uint8Array(
        Uint32Array.from(`\ufeff${TEXT}`, (letter) => letter.charCodeAt(0)).buffer,
      ),
      'with CRLF': TEXT.replaceAll('\n', '\r\n'),
      'with CR': TEXT.replaceAll('\n', '\r'),
      'from one line': TEXT.replaceAll('\n', ' '),
      'in upper case': spelled((value) => value.toExponential()).toUpperCase(),
      'with leading blanks and tabs': `\n\n  ${TEXT.replaceAll('\n', '\n \t').replaceAll(' ', '\t')}`,
      'with no-break spaces': TEXT.replaceAll('vertex ', 'vertex\u00a0'),
      'with an accented name': textStl(BOX, { name: 'pièce à 彫刻' }),
      'with a name in a code page': Buffer.from(textStl(BOX, { name: 'pièce' }), 'latin1'),
      'with a name made of keywords': textStl(BOX, { name: 'facet normal vertex 1 2 3 endsolid' }),
      'with a name padded with zeros': textStl(BOX, { name: 'part\0\0\0' }),
      'with no name': textStl(BOX, { name: '' }),
      'with comments and a DOS end mark': `# exported\n${TEXT.replace('outer', '; note\nouter')}\x1a`,
      'with split keywords': TEXT.replaceAll('end', 'end '),
      'with no normals': TEXT.replaceAll(' normal 0 0 0', ''),
      'with empty normals': TEXT.replaceAll('normal 0 0 0', 'normal'),
      'with NaN normals': TEXT.replaceAll('normal 0 0 0', 'normal -nan(ind) 1.#QNAN NaN'),
      'with D exponents': spelled((value) => value.toExponential(7).replace('e', 'D')),
      'with exponents that have no letter': spelled((value) =>
        value.toExponential(7).replace(/e([-+])/, '$100'),
      ),
      'with bare points and plus signs': spelled((value) =>
        value > 0 ? `+${value}`.replace('+0.', '+.') : value,
      ),
      'with forty decimals': spelled((value) => value.toFixed(40)),
      'with decimal commas': spelled((value) => value.toExponential(6).replace('.', ',')),
      'with commas between numbers': spelled((value) => `${value},`),
    }),
  )('%s', async (_, content) => {
    const { mesh, warnings } = await open(content);
    expect(facetsOf(mesh)).toEqual(BOX);
    expect(warnings).toEqual([]);
  });

  test.each([
    ['with a zero count', binaryStl(BOX, { count: 0 }), /says 0 triangles but the file holds 12/],
    ['with too low a count', binaryStl(BOX, { count: 11 }), /says 11 triangles/],
    ['with too high a count', binaryStl(BOX, { count: 36, header: 'solid' }), /says 36 triangles/],
    ['with a placeholder count', binaryStl(BOX, { count: 0xffffffff }), /holds 12/],
    ['with a final line end', join(binaryStl(BOX, { header: 'solid' }), '\r\n'), /Ignored 2 bytes/],
    ['with two records of padding', join(binaryStl(BOX), new Uint8Array(100)), /Ignored 100 bytes/],
    ['with a record of text', join(binaryStl(BOX), 'ABCD'.repeat(13).slice(2)), /Ignored 50 bytes/],
    ['with blank records', join(binaryStl(BOX, { count: 32 }), new Uint8Array(1000)), /last 20 triangles/],
    ['with no "endsolid"', TEXT.replace('endsolid part', ''), /without "endsolid"/],
  ])('%s, and a warning', async (_, content, warning) => {
    const { mesh, warnings } = await open(content);
    expect(facetsOf(mesh)).toEqual(BOX);
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });
});

test('reads every solid in a file, even where two files were joined', async () => {
  const second = textStl(boxFacets([20, 0, 0], [30, 5, 5]));
  expect(await open(`\ufeff${TEXT}\ufeff${second}`)).toMatchObject({ faces: 24, bodies: 2 });
});

test('text keeps its digits, to the last bit or two of a double', async () => {
  const coordinate = fc.double({ min: -1e6, max: 1e6, noNaN: true });
  const corner = fc.tuple(coordinate, coordinate, coordinate);
  const spelling = fc.constantFrom(
    String,
    (value) => value.toExponential(5),
    (value) => value.toFixed(6),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(corner, corner, corner), { maxLength: 40 }),
      spelling,
      async (extra, spell) => {
        const facets = [...BOX, ...extra];
        const printed = facets.flat(2).map((value) => Number(spell(value)));
        const { mesh } = await stlImporter.read(
          { name: 'a', bytes: bytesOf(textStl(facets, { spell })) },
          {},
        );
        const read = facetsOf(mesh).flat(2);
        expect(read).toHaveLength(printed.length);
        for (const [i, value] of printed.entries()) {
          expect(Math.abs(read[i] - value)).toBeLessThanOrEqual(
            4 * Number.EPSILON * Math.abs(value) + 1e-280,
          );
        }
      },
    ),
  );
});

test('a small part far from its origin keeps its shape as text', async () => {
  const facets = boxFacets([5000000.001, -7000000.002, 0.1], [5000000.101, -7000000.001, 0.3]);
  const { mesh, openEdges } = await open(textStl(facets));
  expect(facetsOf(mesh)).toEqual(facets);
  expect(mesh.positions).toHaveLength(8 * 3);
  expect(openEdges).toBe(0);
});

test('text whose corners differ only by noise is still a closed body', async () => {
  const noisy = BOX.map((facet, index) =>
    facet.map((corner) => corner.map((value) => value + index * 1e-12)),
  );
  expect(await open(textStl(noisy))).toMatchObject({ bodies: 1, openEdges: 0, warnings: [] });
});

describe('a bad file is refused with its cause', () => {
  test.each([
    ['empty', '', /part.stl is empty/],
    ['blank', '\ufeff \r\n', /is empty/],
    ['cut inside the header', binaryStl(BOX).fill(7, 0, 10).subarray(0, 40), /truncated.*40 bytes/],
    ['cut after the header', binaryStl(BOX).subarray(0, 84), /truncated.*says 12 .* after 0/],
    ['cut inside a record', binaryStl(BOX, { header: 'solid' }).subarray(0, 400), /truncated.*after 6/],
    ['cut between records', binaryStl(BOX).subarray(0, 384), /truncated.*after 6/],
    ['cut, with a zero count', binaryStl(BOX, { count: 0 }).subarray(0, 400), /truncated.*triangle 7/],
    ['cut between facets', TEXT.split('\n').slice(0, 15).join('\n'), /truncated.*line 15, after 2 triangles/],
    ['binary with no triangles', binaryStl([], { header: 'part' }), /no triangles/],
    ['text with no triangles', textStl([]), /no triangles/],
    [
      'only lines',
      binaryStl([
        [
          [0, 0, 0],
          [1, 1, 1],
          [2, 2, 2],
        ],
      ]),
      /no area/,
    ],
    ['binary NaN', binaryStl(withCoordinate(NaN)), /triangle 5 is not a number/],
    ['binary infinity', binaryStl(withCoordinate(-Infinity)), /triangle 5 is infinite/],
    ['binary out of range', binaryStl(withCoordinate(1e30)), /triangle 5 is 1.00e\+30, far too large/],
    ['text NaN', textStl(withCoordinate(NaN)), /line 33 is not a number/],
    [
      'text NaN from Windows',
      textStl(withCoordinate('-1.#IND00')).replaceAll('\n', '\r\n'),
      /line 33 is not a number/,
    ],
    ['text infinity', textStl(withCoordinate('inf')).replaceAll('\n', '\r'), /line 33 is infinite/],
    ['text out of range', textStl(withCoordinate('1e30')), /line 33 is 1.00e\+30/],
    ['a word for a number', textStl(withCoordinate('1.2.3')), /line 33 has "1.2.3" where a number/],
    ['a missing number', textStl(withCoordinate('')), /line 34 has "vertex" where a number/],
    ['a thousands separator', TEXT.replaceAll('1200', '1,200'), /commas and points.*"1,200"/],
    ['both separators in one number', textStl(withCoordinate('1,200.5')), /commas and points.*line 33/],
    ['two corners', TEXT.replace(/vertex.*\n/, ''), /line 7 .* 2 corners/],
    ['four corners', TEXT.replace(/vertex.*\n/, '$&$&'), /line 7 .* fourth corner/],
    ['prose', 'Dear customer, your model is attached. '.repeat(5), /not a model that Burin opens/],
  ])('%s', (_, content, message) => expectRefusal(content, message));

  test.each([
    ['zip', `PK\x03\x04${'\0'.repeat(26)}part.stl${TEXT}`],
    ['PLY', 'ply\nformat ascii 1.0\nelement vertex 3\n'],
    ['G-code', '%\n(part)\nG21 G90\nG0X1Y2\n'],
    ['picture', Buffer.from('\x89PNG\r\n\x1a\n', 'latin1')],
    ['picture', Buffer.from([0xff, 0xd8, 0xff, 0xe0])],
    ['DXF', '  0\r\nSECTION\r\n  2\r\nHEADER\r\n'],
  ])('%s is named', (format, content) => expectRefusal(content, new RegExp(`${format}.*export as STL`)));

  test.each([
    ['STEP', 'ISO-10303-21;\nHEADER;'],
    ['STEP', utf16('\ufeffISO-10303-21;\nHEADER;')],
    ['IGES', `${'solid model'.padEnd(72)}S0000001\n`],
  ])('the start of a %s file is truncated', (_, content) => expectRefusal(content, /is truncated/));

  test('a saved web page and a Git LFS pointer say how to get the real file', async () => {
    await expectRefusal(`<!DOCTYPE html><pre>${TEXT}</pre>`, /web page.*download the model/);
    await expectRefusal('version https://git-lfs.github.com/spec/v1\n', /git lfs pull/);
  });

  test('a file cut anywhere before its last triangle ends is called truncated', async () => {
    const binary = binaryStl(BOX, { header: 'solid part' });
    for (let length = 1; length < binary.length; length++)
      await expectRefusal(binary.subarray(0, length), /truncated/);
    for (let length = 1; length <= TEXT.lastIndexOf('\nendloop'); length++) {
      await expectRefusal(TEXT.slice(0, length), /truncated/);
    }
  });
});

describe('limits', () => {
  test('a header past the limit is refused', async () => {
    await expectRefusal(
      binaryStl([], { count: MAX_TRIANGLES + 1, header: 'part' }),
      /5,000,001.*limit is 5,000,000/,
    );
    const whole = Buffer.alloc(84 + 50 * (MAX_TRIANGLES + 1));
    whole.writeUInt32LE(MAX_TRIANGLES + 1, 80);
    await expectRefusal(whole, /has 5,000,001 triangles, and the limit/);
  });

  test('a size can be refused before the file is read', () => {
    expect(() => checkFileSize('big.stl', MAX_FILE_BYTES)).not.toThrow();
    expect(() => checkFileSize('big.stl', MAX_FILE_BYTES + 1)).toThrow(
      /big.stl is 1,501 MB.*limit is 1,500 MB/,
    );
  });
});

describe.each([
  ['binary', () => writeStl(buildRelief())],
  ['text', () => textStl(facetsOf(buildRelief(100)))],
])('a long %s import', (_, makeFile) => {
  test('reports rising progress', async () => {
    const stages = {};
    await open(makeFile(), { onProgress: ({ stage, fraction }) => (stages[stage] ??= []).push(fraction) });
    expect(Object.keys(stages)).toEqual(['Reading the model', 'Checking the surface']);
    for (const fractions of Object.values(stages)) {
      expect(fractions.length).toBeGreaterThan(1);
      expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
      expect(fractions.at(-1)).toBe(1);
    }
  });

  test.each(['Reading the model', 'Checking the surface'])('can be cancelled while %s', async (when) => {
    const controller = new AbortController();
    const onProgress = ({ stage }) => stage === when && controller.abort();
    await expect(open(makeFile(), { signal: controller.signal, onProgress })).rejects.toMatchObject({
      name: 'CancelledError',
    });
  });
});

test('damage of any kind gives a usable mesh or an InputError', async () => {
  const original = fc.oneof(
    fc.constantFrom(binaryStl(BOX), bytesOf(TEXT), utf16(TEXT)),
    fc.uint8Array({ size: 'medium' }),
  );
  const edit = fc.record({
    at: fc.nat(),
    remove: fc.nat(4),
    insert: fc.uint8Array({ maxLength: 4 }),
    inPlace: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(original, fc.array(edit, { maxLength: 4 }), async (start, edits) => {
      const bytes = [...start];
      for (const { at, remove, insert, inPlace } of edits) {
        bytes.splice(at % (bytes.length + 1), inPlace ? insert.length : remove, ...insert);
      }
      const result = await open(Uint8Array.from(bytes)).catch((error) => error);
      if (result instanceof Error) expect(result.name).toBe('InputError');
      else expect(facetsOf(result.mesh).flat(2).filter(Number.isFinite)).toHaveLength(9 * result.faces);
    }),
    { numRuns: 2000 },
  );
});
