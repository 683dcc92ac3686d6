/** With its brackets or its lead-in, a comment stays under 80 characters. */
const WIDTH = 74;

const SPELLINGS: Record<string, string> = {
  '×': 'x',
  '°': ' deg',
  '%': ' percent',
  '"': ' in',
  '&': ' and ',
  '/': '_',
  '−': '-',
  '–': '-',
  '—': '-',
  Ø: 'O',
  ø: 'o',
  ß: 'ss',
};

/** Openings that LinuxCNC, its screens, grblHAL or FluidNC obey. Some of them look past spaces. */
const COMMAND = /^(abort|axis|debug|log|preview|print|probe|py|rpy)/i;

/** Only characters that mean nothing to any control: GRBL acts on `!`, `?`, `~` and UTF-8 even in a comment. */
export const plainText = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^A-Za-z0-9.,_=-]/gu, (character) => SPELLINGS[character] ?? ' ')
    .replace(/ +/g, ' ')
    .trim();

function wrap(text: string): string[] {
  const lines = [];
  let start = 0;
  while (start < text.length) {
    const ahead = text.slice(start, start + WIDTH + 1);
    const space = ahead.lastIndexOf(' ');
    const length = ahead.length > WIDTH && space > 0 ? space : WIDTH;
    lines.push(ahead.slice(0, length));
    start += ahead[length] === ' ' ? length + 1 : length;
  }
  return lines;
}

/** Any text as lines that a control will treat as a comment and nothing more. */
export function commentLines(text: string): string[] {
  // FluidNC looks for MSG anywhere in a comment.
  const quiet = plainText(text).replace(/(m)(?= ?s ?g)/gi, '$1-');
  return wrap(quiet).map((line) => (COMMAND.test(line.replaceAll(' ', '')) ? `- ${line}` : line));
}
