const LINE_FEED = 10;
const RETURN = 13;
const BYTE_ORDER_MARK = 0xfeff;

/** Visits each line, numbered from 1, until `visit` returns false. Lines end in LF, CR LF or CR. */
export function forEachLine(
  text: string,
  visit: (start: number, end: number, line: number) => boolean,
): void {
  let start = text.charCodeAt(0) === BYTE_ORDER_MARK ? 1 : 0;
  for (let line = 1; start < text.length; line++) {
    let end = start;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === LINE_FEED || code === RETURN) break;
    }
    if (!visit(start, end, line)) return;
    start = end + (text.startsWith('\r\n', end) ? 2 : 1);
  }
}

const EXCERPT_LENGTH = 24;

/** A short, printable piece of a line, in quotes, for a message. */
export function excerpt(text: string, start = 0, end = text.length): string {
  const piece = text.slice(start, Math.min(end, start + EXCERPT_LENGTH)).trim();
  return `"${piece.replace(/[^ -~]/g, '?')}${end - start > EXCERPT_LENGTH ? '…' : ''}"`;
}
