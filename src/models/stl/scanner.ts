import { charactersOf } from '../encoding.ts';

const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const PLUS = 0x2b;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const SEMICOLON = 0x3b;
const LETTER_D = 0x64;
const LETTER_E = 0x65;
const LOWER_CASE = 0x20;

/** Digits beyond these are finer than a double. */
const LARGEST_MANTISSA = 1e17;
// Parsed rather than computed, because engines round ** differently.
const POWERS_OF_TEN = Float64Array.from({ length: 309 }, (_, power) => Number(`1e${power}`));

/** Controls, spaces, and the bytes of no-break spaces and stray byte-order marks. */
const IS_BLANK = Uint8Array.from({ length: 256 }, (_, byte) =>
  byte <= SPACE || [0xa0, 0xc2, 0xef, 0xbb, 0xbf].includes(byte) ? 1 : 0,
);

/** Steps through the words of a text without making strings of them. */
export class Scanner {
  /** The current word runs from `start` to just before `end`. */
  start = 0;
  end = 0;
  sawDecimalPoint = false;
  sawDecimalComma = false;
  readonly text: Uint8Array;

  constructor(text: Uint8Array) {
    this.text = text;
  }

  /** Moves to the next word, and says whether there was one. */
  next(): boolean {
    const { text } = this;
    const { length } = text;
    let at = this.end;
    while (at < length && IS_BLANK[text[at]] === 1) at++;
    this.start = at;
    while (at < length && IS_BLANK[text[at]] === 0) at++;
    this.end = at;
    return at > this.start;
  }

  /** Whether the word is this lower-case keyword, in either case. */
  is(keyword: string): boolean {
    return this.end - this.start === keyword.length && this.startsWith(keyword);
  }

  startsWith(keyword: string): boolean {
    for (let i = 0; i < keyword.length; i++) {
      if ((this.text[this.start + i] | LOWER_CASE) !== keyword.charCodeAt(i)) return false;
    }
    return true;
  }

  /** Where the current line ends. */
  lineEnd(): number {
    const { text } = this;
    let at = this.end;
    while (at < text.length && text[at] !== LINE_FEED && text[at] !== RETURN) at++;
    return at;
  }

  /** The word as a number, or NaN. Takes 1.5, 1,5, 1.5e3, and Fortran's 1.5D3 and 1.5+003. */
  number(): number {
    const { text } = this;
    let { start: at, end } = this;
    if (text[end - 1] === COMMA || text[end - 1] === SEMICOLON) end--;
    const sign = text[at] === MINUS ? -1 : 1;
    if (text[at] === MINUS || text[at] === PLUS) at++;

    let mantissa = 0;
    let power = 0;
    let digits = 0;
    let separator = 0;
    for (; at < end; at++) {
      const digit = text[at] - ZERO;
      if (digit >= 0 && digit <= 9) {
        digits++;
        if (mantissa < LARGEST_MANTISSA) mantissa = 10 * mantissa + digit;
        else power++;
        if (separator !== 0) power--;
      } else if (separator === 0 && (text[at] === POINT || text[at] === COMMA)) separator = text[at];
      else break;
    }
    // Without a point, "1-2" is more likely two numbers run together than an exponent.
    if (at < end) power += this.exponent(at, end, separator !== 0);
    if (digits === 0 || Number.isNaN(power)) return NaN;
    if (separator === POINT) this.sawDecimalPoint = true;
    if (separator === COMMA) this.sawDecimalComma = true;
    const scale = POWERS_OF_TEN[Math.min(Math.abs(power), POWERS_OF_TEN.length - 1)];
    return sign * (power < 0 ? mantissa / scale : mantissa * scale);
  }

  private exponent(from: number, end: number, mayOmitLetter: boolean): number {
    const { text } = this;
    let at = from;
    const letter = text[at] | LOWER_CASE;
    if (letter === LETTER_E || letter === LETTER_D) at++;
    else if (!mayOmitLetter) return NaN;
    const sign = text[at] === MINUS ? -1 : 1;
    if (text[at] === MINUS || text[at] === PLUS) at++;
    if (at >= end) return NaN;
    let value = 0;
    for (; at < end; at++) {
      const digit = text[at] - ZERO;
      if (digit < 0 || digit > 9) return NaN;
      value = 10 * value + digit;
    }
    return sign * value;
  }

  /** The word, shortened and made safe to print. */
  word(): string {
    const shown = this.text.subarray(this.start, Math.min(this.end, this.start + 30));
    return charactersOf(shown).replace(/[^!-~]/g, '?');
  }

  /** Counted only when a message needs it. */
  lineNumber(): number {
    const { text } = this;
    let line = 1;
    let at = Math.min(this.start, text.length - 1);
    while (at > 0 && IS_BLANK[text[at]] === 1) at--;
    for (let i = 0; i < at; i++) {
      if (text[i] === LINE_FEED || (text[i] === RETURN && text[i + 1] !== LINE_FEED)) line++;
    }
    return line;
  }
}
