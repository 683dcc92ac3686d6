const BYTE_ORDER_MARK = 0xfeff;

/** Visits each line, numbered from 1, until `visit` returns false. Lines end in LF, CR LF or CR. */
export function forEachLine(
  text: string,
  visit: (start: number, end: number, line: number) => boolean,
): void {
  let start = text.charCodeAt(0) === BYTE_ORDER_MARK ? 1 : 0;
  const next = (character: string) => {
    const index = text.indexOf(character, start);
    return index < 0 ? text.length : index;
  };
  let lineFeed = -1;
  let carriageReturn = -1;
  for (let line = 1; start < text.length; line++) {
    if (lineFeed < start) lineFeed = next('\n');
    if (carriageReturn < start) carriageReturn = next('\r');
    const end = Math.min(lineFeed, carriageReturn);
    if (!visit(start, end, line)) return;
    start = lineFeed === end + 1 ? end + 2 : end + 1;
  }
}

const EXCERPT_LENGTH = 24;

/** A short, printable piece of a line, in quotes, for a message. */
export function excerpt(text: string, start = 0, end = text.length): string {
  const piece = text.slice(start, Math.min(end, start + EXCERPT_LENGTH)).trim();
  return `"${piece.replace(/[^ -~]/g, '?')}${end - start > EXCERPT_LENGTH ? '…' : ''}"`;
}
