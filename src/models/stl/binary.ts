import { InputError } from '../../base/errors.ts';
import type { WorkOptions } from '../../base/work.ts';
import { inSpans } from '../in-spans.ts';
import {
  isUsableCoordinate,
  MAX_COORDINATE,
  MAX_TRIANGLES,
  tooManyTriangles,
  unusableCoordinate,
} from '../limits.ts';
import type { ModelFile, Reading } from '../model.ts';
import { Welder } from '../welder.ts';
import { counted, grouped } from '../words.ts';
import { COUNT_OFFSET, HEADER_BYTES, RECORD_BYTES, recordOffset, VECTOR_BYTES } from './layout.ts';

const SAMPLED_RECORDS = 32;
/** Fewer all-zero records than this may be real triangles that collapsed at the origin. */
const FEWEST_BLANKS = 10;
const COPY_AGAIN = 'Download, copy or export it again.';

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const declaredCount = (view: DataView) => view.getUint32(COUNT_OFFSET, true);
const wholeRecords = (view: DataView) => Math.floor((view.byteLength - HEADER_BYTES) / RECORD_BYTES);

/** No other kind of file has, by chance, just the length that these four bytes call for. */
export const hasDeclaredLength = (bytes: Uint8Array): boolean =>
  bytes.length >= HEADER_BYTES && recordOffset(declaredCount(viewOf(bytes))) === bytes.length;

/** For a file whose length proves nothing: whether it starts as a binary STL would. */
export function resemblesBinaryStl(bytes: Uint8Array): boolean {
  if (bytes.length < HEADER_BYTES) return false;
  const view = viewOf(bytes);
  if (wholeRecords(view) > 0) return holdsTriangles(view, 0);
  // With no record to judge by, accept a believable count, or the text that headers start with.
  return declaredCount(view) <= MAX_TRIANGLES || bytes.subarray(0, 8).every((byte) => byte < 0x80);
}

/** Tells triangles from padding, text and noise, which read as equal corners or wild magnitudes. */
function holdsTriangles(view: DataView, first: number): boolean {
  const sampled = Math.min(wholeRecords(view) - first, SAMPLED_RECORDS);
  let believable = 0;
  for (let record = first; record < first + sampled; record++) {
    const values = Array.from({ length: 9 }, (_, i) =>
      view.getFloat32(recordOffset(record) + VECTOR_BYTES + 4 * i, true),
    );
    const largest = Math.max(...values.map(Math.abs));
    const isPoint = values.every((value, i) => value === values[i % 3]);
    const start = view.byteOffset + recordOffset(record);
    const isText = new Uint8Array(view.buffer, start, RECORD_BYTES).every((byte) => byte >= 9 && byte < 0x7f);
    if (largest > 1e-9 && isUsableCoordinate(largest) && !isPoint && !isText) believable++;
  }
  return 2 * believable > sampled;
}

interface Extent extends Pick<Reading, 'warnings' | 'errorIfOpen'> {
  readonly count: number;
}

/** Weighs the header's count against the file's length. */
function extentOf(name: string, view: DataView): Extent {
  const declared = declaredCount(view);
  const present = wholeRecords(view);
  const endsOnRecord = recordOffset(present) === view.byteLength;
  const miscounted = `The header says ${counted(declared, 'triangle')} but the file holds ${grouped(present)}. All were read.`;

  if (declared > present) {
    const error =
      declared > MAX_TRIANGLES
        ? tooManyTriangles(name, `is truncated or damaged: its header says ${counted(declared, 'triangle')}`)
        : new InputError(
            `${name} is truncated: its header says ${counted(declared, 'triangle')}, but it ends after ${grouped(present)}.`,
            COPY_AGAIN,
          );
    if (!endsOnRecord || present === 0) throw error;
    // Some exporters leave a placeholder, or write the count with its bytes reversed.
    const isSlip =
      declared === 0xffffffff || declared === 0x20202020 || view.getUint32(COUNT_OFFSET) === present;
    return { count: present, warnings: [miscounted], errorIfOpen: isSlip ? undefined : error };
  }
  if (declared < present && holdsTriangles(view, declared)) {
    const error = new InputError(
      `${name} is truncated: it ends inside triangle ${grouped(present + 1)}.`,
      COPY_AGAIN,
    );
    return { count: present, warnings: [miscounted], errorIfOpen: endsOnRecord ? undefined : error };
  }
  const spare = view.byteLength - recordOffset(declared);
  return {
    count: declared,
    warnings: spare > 0 ? [`Ignored ${counted(spare, 'byte')} after the last triangle.`] : [],
  };
}

/** An interrupted copy can leave zeros, which would otherwise be a spike at the origin. */
function withoutBlankEnd(bytes: Uint8Array, extent: Extent): Extent {
  const lastUsed = bytes
    .subarray(HEADER_BYTES, recordOffset(extent.count))
    .findLastIndex((byte) => byte !== 0);
  const count = Math.floor(lastUsed / RECORD_BYTES) + 1;
  if (extent.count - count < FEWEST_BLANKS) return extent;
  const warning = `Ignored the last ${grouped(extent.count - count)} triangles, which are all zeros. If part of the model is missing, the file was not copied in full.`;
  return { ...extent, count, warnings: [...extent.warnings, warning] };
}

function readRecords(name: string, view: DataView, welder: Welder, start: number, end: number): void {
  for (let triangle = start; triangle < end; triangle++) {
    for (let corner = 1; corner <= 3; corner++) {
      const at = recordOffset(triangle) + VECTOR_BYTES * corner;
      const x = view.getFloat32(at, true);
      const y = view.getFloat32(at + 4, true);
      const z = view.getFloat32(at + 8, true);
      if (!(Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) <= MAX_COORDINATE)) {
        const culprit = !isUsableCoordinate(x) ? x : !isUsableCoordinate(y) ? y : z;
        throw unusableCoordinate(name, `of triangle ${grouped(triangle + 1)}`, culprit);
      }
      welder.addCorner(x, y, z);
    }
  }
}

export async function readBinaryStl({ name, bytes }: ModelFile, work: WorkOptions): Promise<Reading> {
  const view = viewOf(bytes);
  const extent = extentOf(name, view);
  if (extent.count > MAX_TRIANGLES) throw tooManyTriangles(name, `has ${counted(extent.count, 'triangle')}`);
  const { count, warnings, errorIfOpen } = withoutBlankEnd(bytes, extent);
  const welder = new Welder(count, Float32Array);
  await inSpans(
    work,
    count,
    (start, end) => readRecords(name, view, welder, start, end),
    'Reading the model',
  );
  return { mesh: welder.toMesh(), faces: count, warnings, errorIfOpen };
}
