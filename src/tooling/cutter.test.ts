import { expect, test } from 'vitest';
import { CUTTERS } from '../../test/shapes.ts';
import { cutterSpec, parseCutter } from './cutter.ts';
import { feedsFor } from './feeds.ts';

test.each(CUTTERS)('%s is written back as it was read', (spec) => {
  expect(cutterSpec(parseCutter(spec))).toBe(spec);
});

test('case and a decimal comma make no difference', () => {
  expect(parseCutter(' Bull:6,35:1 ')).toEqual({ shape: 'bull', diameter: 6.35, cornerRadius: 1 });
});

test.each([
  ['ball:0', /diameter .* from 0.05 to 200 mm/],
  ['ball:', /diameter/],
  ['ball:0x10', /diameter/],
  ['ball', /wrong number of dimensions/],
  ['bull:6:4', /corner radius .* at most half the diameter/],
  ['cone:6:180', /point angle/],
  ['constructor:6', /is not a cutter/],
])('%s is refused with the cause', (spec, message) => {
  expect(() => parseCutter(spec)).toThrow(message);
});

test('feeds that were chosen are kept, and the rest follow them', () => {
  expect(feedsFor(parseCutter('ball:6'))).toEqual({ cut: 1200, plunge: 400, spindle: 16_000 });
  expect(feedsFor(parseCutter('ball:6'), { spindle: 8000 })).toEqual({
    cut: 600,
    plunge: 200,
    spindle: 8000,
  });
  expect(feedsFor(parseCutter('ball:6'), { cut: 90 }).plunge).toBe(30);
});
