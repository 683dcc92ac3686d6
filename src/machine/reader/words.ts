import { excerpt } from './lines.ts';

const codeOf = (character: string): number => character.charCodeAt(0);
const [TAB, SPACE, OPEN, CLOSE, SEMICOLON, PLUS, MINUS, POINT, ZERO, LOWER_A] = [...'\t ();+-.0a'].map(
  codeOf,
);
const LOWER_CASE_BIT = 32;

/** A letter's place in the alphabet, which indexes a block's values. */
export const letter = (name: string): number => (codeOf(name) | LOWER_CASE_BIT) - LOWER_A;
export const nameOf = (index: number): string => String.fromCharCode(LOWER_A + index - LOWER_CASE_BIT);
/** A set of letters, one bit each. */
export const letters = (names: string): number =>
  [...names].reduce((set, name) => set | (1 << letter(name)), 0);

const G = letter('G');
const M = letter('M');
/** More than any control takes on one line. */
const MOST_CODES = 16;
/** Decimals past this scale are beyond double precision. */
const FINEST_SCALE = 1e15;

/** The words of one line of G-code. It knows their spelling, and nothing of their meaning. */
export class Block {
  /** The letters present, other than G and M. */
  present = 0;
  /** The letters whose number has a decimal point. */
  pointed = 0;
  readonly values = new Float64Array(26);
  readonly gCodes = new Float64Array(MOST_CODES);
  readonly mCodes = new Float64Array(MOST_CODES);
  gCount = 0;
  mCount = 0;

  has(index: number): boolean {
    return (this.present & (1 << index)) !== 0;
  }

  /** Replaces this block's words with those of a line. Returns what is wrong with the line, if anything is. */
  read(text: string, start: number, end: number): string | undefined {
    this.present = this.pointed = this.gCount = this.mCount = 0;
    let at = start;
    while (at < end) {
      const wordStart = at;
      const code = text.charCodeAt(at++);
      if (code === SPACE || code === TAB) continue;
      if (code === SEMICOLON) break;
      if (code === OPEN) {
        while (at < end && text.charCodeAt(at) !== CLOSE) at++;
        if (at++ === end) return `The comment ${excerpt(text, wordStart, end)} is not closed.`;
        continue;
      }
      const index = (code | LOWER_CASE_BIT) - LOWER_A;
      if (index < 0 || index >= 26) return unreadable(text, wordStart, wordStart, end);

      // Spaces mean nothing, even within a number. One exact division rounds the digits correctly.
      let sign = 0;
      let digits = 0;
      let whole = 0;
      let scale = 0;
      for (; at < end; at++) {
        const next = text.charCodeAt(at);
        if (next >= ZERO && next <= ZERO + 9) {
          digits++;
          if (scale >= FINEST_SCALE) continue;
          whole = whole * 10 + (next - ZERO);
          scale *= 10;
        } else if (next === POINT && scale === 0) scale = 1;
        else if ((next === MINUS || next === PLUS) && sign === 0 && digits === 0 && scale === 0) {
          sign = next === MINUS ? -1 : 1;
        } else if (next !== SPACE && next !== TAB) break;
      }
      if (digits === 0) return unreadable(text, wordStart, at, end);
      if (whole === Infinity) return `The number in ${excerpt(text, wordStart, end)} is too large.`;
      const size = scale === 0 ? whole : whole / scale;
      const value = sign < 0 ? 0 - size : size;

      if (index === G || index === M) {
        if (this.gCount + this.mCount === MOST_CODES) return 'This line has too many G and M codes.';
        if (index === G) this.gCodes[this.gCount++] = value;
        else this.mCodes[this.mCount++] = value;
        continue;
      }
      if (this.has(index)) return `${nameOf(index)} appears twice on this line.`;
      this.present |= 1 << index;
      if (scale !== 0) this.pointed |= 1 << index;
      this.values[index] = value;
    }
    return undefined;
  }
}

function unreadable(text: string, wordStart: number, at: number, end: number): string {
  const piece = excerpt(text, wordStart, end);
  const character = at < end ? text[at] : ' ';
  if ('#[<'.includes(character))
    return `${piece} uses a parameter or an expression, which Burin does not read.`;
  if (character === '/') return `${piece} depends on the block-delete switch, which Burin cannot see.`;
  return `${piece} is not G-code that Burin reads.`;
}
