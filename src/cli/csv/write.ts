const DECIMALS = 9;
const SCALE = 1e9;
/** A sign, ten digits, a point, the decimals and a separator. */
const WIDEST = DECIMALS + 13;
const ROWS_PER_PIECE = 16_384;
const [ZERO, POINT, MINUS, COMMA, LINE_FEED] = Buffer.from('0.-,\n');

/** A table of numbers as pieces of CSV text. Digits are written by hand: toFixed costs more than a drop. */
export function* formatRows(values: Float64Array, columns: number): Generator<Uint8Array> {
  for (let first = 0; first < values.length; first += columns * ROWS_PER_PIECE) {
    yield formatPiece(values.subarray(first, first + columns * ROWS_PER_PIECE), columns);
  }
}

function formatPiece(values: Float64Array, columns: number): Uint8Array {
  const text = Buffer.allocUnsafe(WIDEST * values.length);
  let at = 0;
  for (let i = 0; i < values.length; i++) {
    at = writeNumber(text, at, values[i]);
    text[at++] = i % columns === columns - 1 ? LINE_FEED : COMMA;
  }
  return text.subarray(0, at);
}

function writeNumber(text: Buffer, start: number, value: number): number {
  const size = Math.abs(value);
  // Beyond 32-bit digits, a double has no ninth decimal to print.
  if (!(size < SCALE)) return start + text.write(value.toPrecision(15), start);
  let whole = Math.floor(size);
  let fraction = Math.round((size - whole) * SCALE);
  if (fraction === SCALE) [whole, fraction] = [whole + 1, 0];
  let at = start;
  if (value < 0 && whole + fraction > 0) text[at++] = MINUS;
  let digits = 1;
  for (let power = 10; power <= whole; power *= 10) digits++;
  at = writeDigits(text, at, whole, digits);
  text[at++] = POINT;
  return writeDigits(text, at, fraction, DECIMALS);
}

function writeDigits(text: Buffer, start: number, value: number, digits: number): number {
  for (let at = start + digits - 1, rest = value | 0; at >= start; at--) {
    const next = (rest / 10) | 0;
    text[at] = ZERO + rest - 10 * next;
    rest = next;
  }
  return start + digits;
}
