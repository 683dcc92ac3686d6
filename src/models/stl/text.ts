import { InputError } from '../../base/errors.ts';
import { breathe, type WorkOptions } from '../../base/work.ts';
import { charactersOf, isPlainText, narrowText, openingText } from '../encoding.ts';
import { isUsableCoordinate, MAX_TRIANGLES, tooManyTriangles, unusableCoordinate } from '../limits.ts';
import type { ModelFile, Reading } from '../model.ts';
import { Welder } from '../welder.ts';
import { counted, grouped } from '../words.ts';
import { Scanner } from './scanner.ts';

const BYTES_PER_BREATH = 1 << 20;
const TYPICAL_FACET_BYTES = 200;
/** More than any solid's name and first facet take up. */
const LOOK_AHEAD_BYTES = 1024;
const FACET_OPENING = /\bfacet\s+(normal\s+(\S+\s+){0,3})?outer\s*loop\s+vertex\s/i;
const COMMENT_OPENING = /^(#|;|\/\/)/;
const EXPORT_AGAIN = 'Export it again, as binary STL if you can.';

export function resemblesTextStl(bytes: Uint8Array): boolean {
  const text = openingText(bytes);
  return FACET_OPENING.test(text) || (isPlainText(text) && /^\s*(solid|facet)\b/i.test(text));
}

/** Reads facets. Only corners carry information, so the words round them may be missing. */
class TextReader {
  readonly scanner: Scanner;
  readonly welder: Welder;
  /** Whether a solid or facet has begun since the last "endsolid". */
  inSolid = false;
  /** Corners read in the current facet, or -1 between facets. */
  private corners = -1;
  private readonly name: string;

  constructor(name: string, text: Uint8Array) {
    this.name = name;
    this.scanner = new Scanner(text);
    const expected = Math.min(MAX_TRIANGLES, Math.ceil(text.length / TYPICAL_FACET_BYTES));
    this.welder = new Welder(expected, Float64Array);
  }

  /** Reads on to about this offset, and says whether there is more. */
  readTo(offset: number): boolean {
    const { scanner } = this;
    while (scanner.end < offset) {
      if (!scanner.next()) {
        if (this.corners >= 0 && this.corners < 3) throw this.truncated();
        return false;
      }
      if (scanner.is('vertex')) this.readCorner();
      else if (scanner.is('facet')) this.beginFacet();
      else if (scanner.is('endfacet')) this.endFacet();
      else if (scanner.is('normal')) this.skipNormal();
      else if (!(scanner.is('outer') || scanner.is('loop') || scanner.is('endloop'))) this.readRareWord();
    }
    return true;
  }

  truncated(): InputError {
    return new InputError(
      `${this.name} is truncated: it stops at line ${grouped(this.scanner.lineNumber())}, after ${counted(this.welder.triangleCount, 'triangle')}, with no "endsolid".`,
      'Download, copy or export it again.',
    );
  }

  private readRareWord(): void {
    const { scanner } = this;
    if (scanner.is('end')) {
      // Some writers split "end loop", "end facet" and "end solid".
      scanner.next();
      if (scanner.is('facet')) this.endFacet();
      else if (scanner.is('solid')) this.passSolidLine(false);
      else if (!scanner.is('loop')) throw this.unexpected('"loop", "facet" or "solid"');
    } else if (scanner.startsWith('endsolid')) this.passSolidLine(false);
    else if (scanner.startsWith('solid')) this.passSolidLine(true);
    else if (scanner.is('outerloop')) return;
    else if (scanner.is('color') || COMMENT_OPENING.test(scanner.word())) scanner.end = scanner.lineEnd();
    // Titles before a solid and notes after one do no harm.
    else if (this.inSolid) throw this.unexpected('a word such as "facet" or "vertex"');
    else scanner.end = scanner.lineEnd();
  }

  /** Skips the name, which may be anything, unless the facets follow on the same line. */
  private passSolidLine(opens: boolean): void {
    const { scanner } = this;
    this.endFacet();
    this.inSolid = opens;
    const ahead = charactersOf(scanner.text.subarray(scanner.end, scanner.end + LOOK_AHEAD_BYTES));
    const facetAt = ahead.search(FACET_OPENING);
    const isOnThisLine = facetAt >= 0 && !/[\r\n]/.test(ahead.slice(0, facetAt));
    scanner.end = isOnThisLine ? scanner.end + facetAt : scanner.lineEnd();
  }

  /** Normals are often wrong, missing or NaN, and the corners say the same thing. */
  private skipNormal(): void {
    const { scanner } = this;
    for (let i = 0; i < 3 && scanner.next(); i++) {
      if (scanner.startsWith('outer') || scanner.is('vertex')) {
        scanner.end = scanner.start;
        return;
      }
    }
  }

  private beginFacet(): void {
    this.endFacet();
    if (this.welder.triangleCount === MAX_TRIANGLES)
      throw tooManyTriangles(this.name, 'has too many triangles');
    this.inSolid = true;
    this.corners = 0;
  }

  private endFacet(): void {
    if (this.corners >= 0 && this.corners < 3) {
      throw this.damaged(`ends a facet that has ${counted(this.corners, 'corner')} instead of 3`);
    }
    this.corners = -1;
  }

  private readCorner(): void {
    if (this.corners < 0) throw this.damaged('has a vertex outside any facet');
    if (this.corners === 3)
      throw this.damaged('gives a facet a fourth corner, and STL allows only triangles');
    this.welder.addCorner(this.readCoordinate(), this.readCoordinate(), this.readCoordinate());
    this.corners++;
  }

  private readCoordinate(): number {
    const { scanner } = this;
    // A number that touches the end of the file may have lost digits.
    if (!scanner.next() || scanner.end === scanner.text.length) throw this.truncated();
    const value = scanner.number();
    if (!isUsableCoordinate(value)) throw this.badCoordinate(value);
    if (scanner.sawDecimalComma && scanner.sawDecimalPoint) throw this.unclearCommas();
    return value;
  }

  private badCoordinate(value: number): InputError {
    const word = this.scanner.word();
    const place = `on line ${grouped(this.scanner.lineNumber())}`;
    if (!Number.isNaN(value) || /nan|#ind/i.test(word)) return unusableCoordinate(this.name, place, value);
    if (/^[-+]?(1[.,]#)?inf/i.test(word)) return unusableCoordinate(this.name, place, Infinity);
    return /\d,\d/.test(word) ? this.unclearCommas() : this.unexpected('a number');
  }

  private unclearCommas(): InputError {
    return new InputError(
      `${this.name} mixes commas and points in its numbers (line ${grouped(this.scanner.lineNumber())} has "${this.scanner.word()}"), so a comma could be a decimal comma or a separator.`,
      'Export it as binary STL, or with decimal points and no other separators.',
    );
  }

  private unexpected(wanted: string): InputError {
    const found = this.scanner.word();
    const ahead = new Scanner(this.scanner.text.subarray(this.scanner.end));
    return ahead.next() ? this.damaged(`has "${found}" where ${wanted} should be`) : this.truncated();
  }

  private damaged(fault: string): InputError {
    return new InputError(
      `${this.name} is damaged: line ${grouped(this.scanner.lineNumber())} ${fault}.`,
      EXPORT_AGAIN,
    );
  }
}

export async function readTextStl({ name, bytes }: ModelFile, work: WorkOptions): Promise<Reading> {
  const reader = new TextReader(name, narrowText(bytes));
  const { scanner, welder } = reader;
  for (let more = true; more;) {
    await breathe(work.signal);
    more = reader.readTo(scanner.end + BYTES_PER_BREATH);
    work.onProgress?.({ stage: 'Reading the model', fraction: scanner.end / scanner.text.length });
  }
  const reading = { mesh: welder.toMesh(), faces: welder.triangleCount, warnings: [] };
  if (!reader.inSolid) return reading;
  if (welder.triangleCount === 0) throw reader.truncated();
  return {
    ...reading,
    warnings: [
      'The file ends without "endsolid". What it holds is closed, but check that no body is missing.',
    ],
    errorIfOpen: reader.truncated(),
  };
}
