import { InputError } from '../../base/errors.ts';
import type { Manifest } from '../brep/bodies.ts';
import type { ModelFile } from '../model.ts';
import { asAscii, COPY_AGAIN, decimalCommas, textOf } from './text.ts';

const UNIT_NAMES: Record<string, string> = {
  MILLIMETRE: 'mm',
  MILLIMETER: 'mm',
  CENTIMETRE: 'cm',
  METRE: 'm',
  INCH: 'in',
  FOOT: 'ft',
};

const referencesIn = (text: string): string[] => text.match(/#\d+/g) ?? [];

/** Undoes STEP's escapes for quotes and for characters outside ASCII. */
function unescaped(text: string): string {
  const characters = (hex: string) => hex.replace(/.{4}/g, (code) => String.fromCharCode(parseInt(code, 16)));
  return text
    .replace(/\\X2\\([\dA-F]+)\\X0\\/gi, (_, hex: string) => characters(hex))
    .replace(/\\X\\([\dA-F]{2})/gi, (_, hex: string) => characters(`00${hex}`))
    .replace(/\\S\\(.)/g, (_, low: string) => String.fromCharCode(low.charCodeAt(0) + 128))
    .replaceAll("''", "'");
}

/** Checks a STEP file, and gives it in the one form that the kernel is sure to read. */
export function prepareStep(file: ModelFile): { text: string; manifest: Manifest } {
  // With strings set aside and comments gone, the rest can be searched by pattern.
  const strings: string[] = [];
  const bare = textOf(file)
    .replaceAll('\n', '')
    .replace(/'([^']*(?:''[^']*)*)'|\/\*.*?\*\//gs, (_, content?: string) =>
      content === undefined ? '' : `'${strings.push(content) - 1}'`,
    )
    .replace(/\s+/g, '')
    .toUpperCase();
  const end = bare.indexOf('END-ISO-10303-21');
  if (end < 0)
    throw new InputError(`${file.name} is truncated: it stops before END-ISO-10303-21.`, COPY_AGAIN);
  if (/(CARTESIAN_POINT|DIRECTION)\('\d+',\(([^,()]*,){3}/.test(bare)) throw decimalCommas(file.name);

  const entities = new Map<string, string>();
  for (const [, id, content] of bare.matchAll(/(#\d+)=([^;]*)/g)) entities.set(id, content);
  const all = (pattern: RegExp) => [...entities.values()].filter((content) => pattern.test(content));
  const nameIn = (content = '') => unescaped(strings[Number(/'(\d+)'/.exec(content)?.[1])] ?? '').trim();
  const partsOf = (content: string) => referencesIn(content).map((id) => entities.get(id) ?? '');

  const shells = all(/^(CLOSED|OPEN)_SHELL\(/);
  // A lost entity matters only if the shape needs it: exporters leave others dangling.
  const needed = new Set(all(/^\(?\w*(SHAPE_REPRESENTATION|_SHELL)\(/).flatMap(referencesIn));
  for (const id of needed) {
    const content = entities.get(id);
    if (content === undefined) {
      throw new InputError(
        `${file.name} is damaged: it refers to ${id}, which it does not hold.`,
        COPY_AGAIN,
      );
    }
    for (const reference of referencesIn(content)) needed.add(reference);
  }

  const units = all(/GLOBAL_UNIT_ASSIGNED_CONTEXT\(/)
    .flatMap(partsOf)
    .filter((unit) => unit.includes('LENGTH_UNIT('))
    .map((unit) => {
      const metric = /SI_UNIT\((?:\.(\w+)\.|\$),\.METRE/.exec(unit);
      const name = metric ? `${metric[1] ?? ''}METRE` : nameIn(unit).toUpperCase();
      return UNIT_NAMES[name] ?? name.toLowerCase();
    });

  // The kernel gives no names, so a solid is known by its number of faces, where that tells it from the others.
  const namesByFaces = new Map<number, string>();
  for (const solid of all(/^(MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP)\(/)) {
    const faces = partsOf(solid).flatMap(referencesIn).length;
    const name = nameIn(solid).replace(/^none$/i, '');
    namesByFaces.set(faces, (namesByFaces.get(faces) ?? name) === name ? name : '');
  }
  const products = all(/^PRODUCT\(/);
  const product = products.length === 1 ? nameIn(products[0]) : '';

  const text = `${bare.slice(0, end)}END-ISO-10303-21;`
    .replaceAll(';', ';\n')
    .replace(/'(\d+)'/g, (_, index: string) => `'${strings[Number(index)].replaceAll('\\', '/')}'`);
  return {
    text: asAscii(text),
    manifest: {
      declaredUnits: [...new Set(units)].join(' and ') || undefined,
      faces: new Set(shells.flatMap(referencesIn)).size,
      isClosed: shells.every((shell) => shell.startsWith('CLOSED')),
      nameOf: (faces) => namesByFaces.get(faces) || product,
    },
  };
}
