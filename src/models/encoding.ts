const SNIFFED_BYTES = 4096;
const QUESTION_MARK = 0x3f;

interface Encoding {
  readonly markBytes: number;
  readonly unitBytes: 1 | 2 | 4;
  readonly littleEndian: boolean;
}

function encodingOf(bytes: Uint8Array): Encoding {
  const startsWith = (...mark: number[]) => mark.every((byte, i) => bytes[i] === byte);
  if (startsWith(0xef, 0xbb, 0xbf)) return { markBytes: 3, unitBytes: 1, littleEndian: true };
  if (startsWith(0xff, 0xfe, 0, 0)) return { markBytes: 4, unitBytes: 4, littleEndian: true };
  if (startsWith(0, 0, 0xfe, 0xff)) return { markBytes: 4, unitBytes: 4, littleEndian: false };
  if (startsWith(0xff, 0xfe)) return { markBytes: 2, unitBytes: 2, littleEndian: true };
  if (startsWith(0xfe, 0xff)) return { markBytes: 2, unitBytes: 2, littleEndian: false };
  // Without a mark, UTF-16 shows as a zero beside each letter of the first word.
  const alternates = (low: number) =>
    [0, 2, 4, 6].every((i) => bytes[i + low] > 0 && bytes[i + 1 - low] === 0);
  if (alternates(0) || alternates(1)) return { markBytes: 0, unitBytes: 2, littleEndian: alternates(0) };
  return { markBytes: 0, unitBytes: 1, littleEndian: true };
}

/**
 * Text as one byte for each ASCII character, without its byte-order mark. Other characters occur only
 * in names, which are never used, so it does not matter which code page they are in.
 */
export function narrowText(bytes: Uint8Array): Uint8Array {
  const { markBytes, unitBytes, littleEndian } = encodingOf(bytes);
  if (unitBytes === 1) return bytes.subarray(markBytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset + markBytes, bytes.length - markBytes);
  const text = new Uint8Array(Math.floor(view.byteLength / unitBytes));
  for (let i = 0; i < text.length; i++) {
    const unit = unitBytes === 2 ? view.getUint16(2 * i, littleEndian) : view.getUint32(4 * i, littleEndian);
    // Joined files keep their marks, which count as blanks.
    text[i] = unit <= 0xff ? unit : unit === 0xfeff ? 0x20 : QUESTION_MARK;
  }
  return text;
}

/** One character for each byte. Only for short runs. */
export const charactersOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

/** The start of a file read as text, for telling its format. */
export const openingText = (bytes: Uint8Array): string =>
  charactersOf(narrowText(bytes.subarray(0, SNIFFED_BYTES)));

/** Whether there are no control characters but blanks, line ends and the DOS end-of-file mark. */
// eslint-disable-next-line no-control-regex
export const isPlainText = (text: string): boolean => !/[\x00-\x08\x0e-\x19\x1b-\x1f]/.test(text);

/** Text whose names matter, without its byte-order mark. UTF-16 becomes UTF-8. */
export function asUtf8(bytes: Uint8Array): Uint8Array {
  const { unitBytes, littleEndian } = encodingOf(bytes);
  if (unitBytes !== 2) return narrowText(bytes);
  const text = new TextDecoder(littleEndian ? 'utf-16le' : 'utf-16be').decode(bytes);
  return new TextEncoder().encode(text);
}

/** UTF-8 if it can be, and otherwise the Western code page. */
export function stringOf(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
