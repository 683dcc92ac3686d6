import { forEachLine } from '../../machine/reader/lines.ts';

/** A space stands for any run of blanks. */
export const SEPARATORS = [',', ';', '\t', '|', ' '];

const cellPattern = (separator: string) =>
  separator === ' '
    ? /\s*(?:"((?:[^"]|"")*)"(?=\s|$)|(\S*))(\s*$|\s)/y
    : new RegExp(` *(?:"((?:[^"]|"")*)" *|([^${separator}]*))($|[${separator}])`, 'y');
const CELL_PATTERNS = new Map(SEPARATORS.map((separator) => [separator, cellPattern(separator)]));

/** The cells of one row, without their quotes. */
export function cellsOf(row: string, separator: string): string[] {
  if (!row.includes('"')) return separator === ' ' ? row.trim().split(/\s+/) : row.split(separator);
  const pattern = CELL_PATTERNS.get(separator)!;
  const cells = [];
  for (pattern.lastIndex = 0; pattern.lastIndex < row.length;) {
    const [, quoted, bare] = pattern.exec(row)!;
    cells.push(quoted ?? bare);
  }
  return cells;
}

/** Only a quote that starts a cell opens one: the inch mark in `1/4" ball` does not. */
const QUOTED_CELL = /(?<=(?:^|[,;\t|]) *)"(?:[^"]|"")*("(?!")|$)/g;

const endsInQuotes = (row: string): boolean =>
  row.includes('"') && [...row.matchAll(QUOTED_CELL)].at(-1)?.[1] === '';

/** A quoted cell may hold line ends, but one that runs on for longer than this has lost its closing quote. */
const MOST_LINES_IN_A_ROW = 100;

/** Visits each row with the number of its first line. Returns the line of a quote that never closes, if any. */
export function forEachRow(text: string, visit: (row: string, line: number) => void): number | undefined {
  let open: { row: string; line: number } | undefined;
  forEachLine(text, (start, end, line) => {
    const row = open ? `${open.row}\n${text.slice(start, end)}` : text.slice(start, end);
    const first = open?.line ?? line;
    open = endsInQuotes(row) ? { row, line: first } : undefined;
    if (!open) visit(row, first);
    return line - first < MOST_LINES_IN_A_ROW;
  });
  return open?.line;
}
