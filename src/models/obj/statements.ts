import { NumberList } from '../../base/buffers.ts';
import { InputError } from '../../base/errors.ts';
import { stringOf } from '../encoding.ts';
import { isUsableCoordinate, MAX_TRIANGLES, tooManyTriangles, unusableCoordinate } from '../limits.ts';
import { Scanner } from '../stl/scanner.ts';
import { counted, grouped } from '../words.ts';

export const MAX_CORNERS = 20_000;

const HASH = 0x23;
const PLUS = 0x2b;
const MINUS = 0x2d;
const SLASH = 0x2f;
const ZERO = 0x30;
const BACKSLASH = 0x5c;
const WITHOUT_SHAPE =
  /^(#|vp$|s$|mg$|mtllib|usemtl|maplib|usemap|bevel|[cd]_interp|lod|shadow_obj|trace_obj|[cs]tech|cstype|deg|bmat|step|curv2|parm|trim|hole|scrv|sp$|end$|con$)/i;

/** Reads the statements of an OBJ file into lists. */
export class Statements {
  readonly scanner: Scanner;
  readonly coordinates = new NumberList(Float64Array);
  /** Vertex numbers from 0, polygon after polygon. */
  readonly corners = new NumberList(Uint32Array);
  /** For each polygon, its count of corners and its body. */
  readonly polygons = new NumberList(Uint32Array);
  /** The number of each body, by its name. */
  readonly bodies = new Map<string, number>();
  readonly leftOut = { curves: 0, surfaces: 0, unknown: 0 };
  private readonly name: string;
  private object = '';
  private group = '';
  private body: number | undefined;
  private triangles = 0;
  private lineEnd = 0;
  /** A face may come before its vertices, so the highest number is checked at the end. */
  private highest = { index: 0, at: 0 };

  constructor(name: string, text: Uint8Array) {
    this.name = name;
    this.scanner = new Scanner(text);
  }

  /** Reads on to about this offset, and says whether there is more. */
  readTo(offset: number): boolean {
    const { scanner } = this;
    while (scanner.end < offset) {
      if (!scanner.next()) return this.finish();
      this.lineEnd = scanner.lineEnd();
      if (scanner.is('v')) this.readVertex();
      else if (scanner.is('f') || scanner.is('fo')) this.readPolygon();
      else if (scanner.is('vt') || scanner.is('vn')) this.skipWords();
      else this.readRareStatement();
      scanner.end = this.lineEnd;
    }
    return true;
  }

  private finish(): false {
    const { index, at } = this.highest;
    const vertices = this.coordinates.length / 3;
    if (index <= vertices) return false;
    this.scanner.start = at;
    throw this.damaged(
      `uses vertex ${grouped(index)}, but the file has ${counted(vertices, 'vertex', 'vertices')}`,
    );
  }

  /** Moves to the statement's next word. A backslash at the end of a line carries the statement on. */
  private nextWord(): boolean {
    const { scanner } = this;
    const { text } = scanner;
    for (;;) {
      const { start, end } = scanner;
      if (!scanner.next() || scanner.start >= this.lineEnd || text[scanner.start] === HASH) {
        scanner.start = start;
        scanner.end = end;
        return false;
      }
      if (text[scanner.start] !== BACKSLASH) {
        if (text[scanner.end - 1] === BACKSLASH) scanner.end--;
        return true;
      }
      scanner.end = this.lineEnd;
      // A carriage return and a line feed together are one ending.
      scanner.end += text[scanner.end] === 0x0d && text[scanner.end + 1] === 0x0a ? 2 : 1;
      this.lineEnd = scanner.lineEnd();
    }
  }

  private skipWords(): void {
    while (this.nextWord());
  }

  private readRareStatement(): void {
    const { scanner, leftOut } = this;
    if (scanner.is('o') || scanner.is('g')) {
      const label = stringOf(scanner.text.subarray(scanner.end, this.lineEnd)).trim();
      if (scanner.is('o')) [this.object, this.group] = [label, ''];
      else this.group = label;
      this.body = undefined;
      return;
    }
    // A comment may end in a backslash that is only part of a folder's name.
    if (scanner.text[scanner.start] === HASH) return;
    if (scanner.is('surf')) leftOut.surfaces++;
    else if (scanner.is('l') || scanner.is('p') || scanner.is('curv')) leftOut.curves++;
    else if (!WITHOUT_SHAPE.test(scanner.word())) {
      leftOut.unknown++;
      return;
    } else if (/^(mtl|map|use)/i.test(scanner.word())) return;
    this.skipWords();
  }

  /** A weight or a colour may follow the coordinates. */
  private readVertex(): void {
    const { scanner } = this;
    for (let axis = 0; axis < 3; axis++) {
      if (!this.nextWord()) throw this.damaged(`gives a vertex ${counted(axis, 'coordinate')} instead of 3`);
      const value = scanner.number();
      const isUsable = isUsableCoordinate(value);
      if (
        (scanner.sawDecimalComma && scanner.sawDecimalPoint) ||
        (!isUsable && /\d,.*[,.]|\..*,/.test(scanner.word()))
      ) {
        throw new InputError(
          `${this.name} has "${scanner.word()}" on line ${this.line()}, where a comma could be a decimal comma or a separator.`,
          'Export it with decimal points, and only blanks between the numbers.',
        );
      }
      if (!isUsable) throw unusableCoordinate(this.name, `on line ${this.line()}`, value);
      this.coordinates.push(value);
    }
    this.skipWords();
  }

  private readPolygon(): void {
    let count = 0;
    for (; this.nextWord(); count++) this.corners.push(this.vertexNumber());
    if (count < 3) throw this.damaged(`gives a face ${counted(count, 'corner')}, and it needs at least 3`);
    if (count > MAX_CORNERS) {
      throw new InputError(
        `${this.name} has a face of ${grouped(count)} corners on line ${this.line()}, and the limit is ${grouped(MAX_CORNERS)}.`,
        'Export it as triangles.',
      );
    }
    this.triangles += count - 2;
    if (this.triangles > MAX_TRIANGLES) throw tooManyTriangles(this.name, 'has too many triangles');
    if (this.body === undefined) {
      const label = [...new Set([this.object, this.group])].filter(Boolean).join(' / ');
      this.body = this.bodies.get(label) ?? this.bodies.size;
      this.bodies.set(label, this.body);
    }
    this.polygons.push(count);
    this.polygons.push(this.body);
  }

  /** The number before any slash. A negative one counts back from the latest vertex. */
  private vertexNumber(): number {
    const { scanner } = this;
    const { text, start, end } = scanner;
    const isRelative = text[start] === MINUS;
    let index = 0;
    for (
      let at = isRelative || text[start] === PLUS ? start + 1 : start;
      at < end && text[at] !== SLASH;
      at++
    ) {
      const digit = text[at] - ZERO;
      index = digit >= 0 && digit <= 9 ? 10 * index + digit : NaN;
    }
    if (!(index > 0)) throw this.damaged(`has "${scanner.word()}" where a vertex number, from 1, should be`);
    if (!isRelative) {
      if (index > this.highest.index) this.highest = { index, at: start };
      return index - 1;
    }
    const vertices = this.coordinates.length / 3;
    if (index > vertices) throw this.damaged(`counts back ${grouped(index)}, past the first vertex`);
    return vertices - index;
  }

  private line(): string {
    return grouped(this.scanner.lineNumber());
  }

  private damaged(fault: string): InputError {
    return new InputError(
      `${this.name} is damaged: line ${this.line()} ${fault}.`,
      'Download, copy or export it again.',
    );
  }
}
