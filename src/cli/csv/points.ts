import { NumberList } from '../../base/buffers.ts';
import { InputError } from '../../base/errors.ts';
import { excerpt } from '../../machine/reader/lines.ts';
import { isUsableCoordinate } from '../../models/limits.ts';
import { numberOf } from '../flags.ts';
import { cellsOf, forEachRow, SEPARATORS } from './rows.ts';

/** "x", "X (mm)", "x [mm]", "x_mm", or "# x" as NumPy writes it. Other units are not taken for millimetres. */
const HEADING = /^[#\s]*([xy])(?:[\s_/]*[([]?mm[)\]]?)?\s*$/i;
/** Empty, only separators, a DOS end-of-file mark, or a comment. A spreadsheet's #DIV/0! is no comment. */
// eslint-disable-next-line no-control-regex
const NO_DATA = /^[\s,;|"\x1a]*$|^\s*#(\s|$)/;

interface Header {
  readonly row: string;
  readonly separator: string;
  /** "x", "y" or nothing, for each column. */
  readonly axes: readonly (string | undefined)[];
  readonly x: number;
  readonly y: number;
}

function headerOf(row: string): Header | undefined {
  for (const separator of SEPARATORS) {
    const cells = cellsOf(separator === ' ' ? row.replace(/^\s*#/, '') : row, separator);
    const axes = cells.map((cell) => HEADING.exec(cell)?.[1].toLowerCase());
    const [x, y] = [axes.indexOf('x'), axes.indexOf('y')];
    // A title such as "Grid of x and y" would pass for headings that are set apart by blanks.
    const isTitle = separator === ' ' && Math.abs(x - y) !== 1;
    if (x >= 0 && y >= 0 && !isTitle) return { row, separator, axes, x, y };
  }
  return undefined;
}

/** x, y for each row of a table as people save it. Whatever stands above the header is passed over. */
export function readPoints(name: string, text: string): Float64Array {
  const points = new NumberList(Float64Array);
  const fault = (line: number, cause: string, remedy = '') =>
    new InputError(`Line ${line} of ${name} ${cause}.`, remedy);
  let header: Header | undefined;
  let decimalMark: string | undefined;

  function readCoordinate(cell = '', axis: string, line: number): void {
    const value = numberOf(cell.replace('−', '-'));
    if (!isUsableCoordinate(value)) {
      if (cell.trim() === '') throw fault(line, `has no ${axis}`);
      const why = Number.isNaN(value) ? 'is not a number' : 'is far too large';
      throw fault(line, `has ${excerpt(cell)} for ${axis}, which ${why}`);
    }
    const mark = cell.includes('.') ? '.' : cell.includes(',') ? ',' : undefined;
    decimalMark ??= mark;
    if (mark && mark !== decimalMark) {
      throw fault(
        line,
        `has ${excerpt(cell)}, but the numbers before it have "${decimalMark}" as their decimal mark`,
        'Use one decimal mark, and no thousands separators.',
      );
    }
    points.push(value);
  }

  const unclosed = forEachRow(text, (row, line) => {
    if (!header) {
      header = headerOf(row);
      if (header && header.axes.filter(Boolean).length > 2) throw fault(line, 'names x or y twice');
      return;
    }
    // Files that were joined repeat their header.
    if (NO_DATA.test(row) || row === header.row) return;
    const { separator, axes, x, y } = header;
    const cells = cellsOf(row, separator);
    if (cells.length > axes.length && cells.slice(axes.length).some((cell) => cell.trim() !== '')) {
      throw fault(
        line,
        `has ${cells.length} cells, but the header has ${axes.length}`,
        separator === ',' ? 'If the numbers have decimal commas, separate the columns with semicolons.' : '',
      );
    }
    readCoordinate(cells[x], 'x', line);
    readCoordinate(cells[y], 'y', line);
  });

  if (unclosed) throw fault(unclosed, 'opens a quote that is never closed');
  if (!header) {
    throw new InputError(
      `No line of ${name} is a header that names the columns x and y.`,
      'Start it with the line "x,y", and give the points in millimetres.',
    );
  }
  if (points.length === 0) throw new InputError(`There are no points under the header of ${name}.`);
  return points.toArray();
}
