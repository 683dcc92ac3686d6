/** Names are in lower case, without their namespace prefixes. */
export interface Element {
  readonly name: string;
  readonly parent: string | undefined;
  readonly attributes: ReadonlyMap<string, string>;
}

const OPENING = /<(\/?)([^\s<>/]+)/y;
const ATTRIBUTE = /\s*([^\s=<>/"']+)\s*=\s*(?:"([^"<]*)"|'([^'<]*)')/y;
const CLOSING = /\s*(\/?)>/y;
const SKIPPED = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
];
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

const localName = (name: string) => name.slice(name.indexOf(':') + 1).toLowerCase();

const unescaped = (value: string) =>
  value.replace(/&(?:#(\d+|x[\da-f]+)|(amp|lt|gt|quot|apos));/gi, (all, code?: string, entity = '') => {
    if (!code) return ENTITIES[entity.toLowerCase()];
    const point = Number(`0${code}`);
    return point <= 0x10ffff ? String.fromCodePoint(point) : all;
  });

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** The elements as they open, without building a tree. 3MF forbids a DTD, so no entity is ever expanded. */
export function* elementsOf(text: string, damaged: (fault: string) => Error): Generator<Element> {
  const open: string[] = [];
  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at)) {
    if (text[at + 1] === '!' || text[at + 1] === '?') {
      const marks = SKIPPED.find(([start]) => text.startsWith(start, at));
      if (!marks) throw damaged('has a document type declaration, which 3MF does not allow');
      at = text.indexOf(marks[1], at);
      if (at < 0) throw damaged('stops part of the way through');
      continue;
    }
    const opening = matchAt(OPENING, text, at);
    if (!opening) throw damaged('has a tag with no name');
    const name = localName(opening[2]);
    const attributes = new Map<string, string>();
    at += opening[0].length;
    for (let found; (found = matchAt(ATTRIBUTE, text, at)); at += found[0].length) {
      const value = found[2] ?? found[3];
      attributes.set(localName(found[1]), value.includes('&') ? unescaped(value) : value);
    }
    const closing = matchAt(CLOSING, text, at);
    if (!closing) throw damaged(`has a <${name.slice(0, 30)}> tag that cannot be read`);
    if (opening[1]) {
      if (open.pop() !== name) throw damaged(`closes a <${name.slice(0, 30)}> that is not open`);
      continue;
    }
    yield { name, parent: open[open.length - 1], attributes };
    if (!closing[1]) open.push(name);
  }
  if (open.length > 0) throw damaged('stops part of the way through');
}
