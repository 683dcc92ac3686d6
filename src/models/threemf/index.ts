import { InputError } from '../../base/errors.ts';
import type { WorkOptions } from '../../base/work.ts';
import { flatten, placeBodies, type Placed, scaling } from '../assembly.ts';
import type { CadReading } from '../cad.ts';
import { asUtf8, charactersOf, stringOf } from '../encoding.ts';
import type { Importer, ModelFile } from '../model.ts';
import { counted } from '../words.ts';
import { Archive, partName } from './archive.ts';
import { ModelPart, type Reference, type Resource } from './part.ts';
import { elementsOf } from './xml.ts';

const RELATIONSHIPS = '_rels/.rels';
const SNIFFED_BYTES = 1 << 16;

/** A large thumbnail may come first, so the list of contents at the end is looked at too. */
const is3mf = (bytes: Uint8Array): boolean =>
  charactersOf(bytes.subarray(0, 4)) === 'PK\x03\x04' &&
  [bytes.subarray(0, SNIFFED_BYTES), bytes.subarray(-SNIFFED_BYTES)].some((end) =>
    /\.model/i.test(stringOf(end)),
  );

async function rootPathOf(
  name: string,
  archive: Archive,
  textOf: (path: string) => Promise<string>,
): Promise<string> {
  if (archive.entries.has(RELATIONSHIPS)) {
    const damaged = (fault: string) =>
      new InputError(`${name} is damaged: ${RELATIONSHIPS} ${fault}.`, 'Export it again.');
    for (const { attributes } of elementsOf(await textOf(RELATIONSHIPS), damaged)) {
      if (/\/3dmodel$/i.test(attributes.get('type') ?? '')) return partName(attributes.get('target') ?? '');
    }
  }
  const models = [...archive.entries.keys()].filter((path) => path.endsWith('.model'));
  const root = models.find((path) => path.endsWith('3dmodel.model')) ?? models.at(0);
  if (root) return root;
  throw new InputError(
    `${name} is a zip archive with no 3MF model in it.`,
    'Unpack it, and open the model itself.',
  );
}

async function read3mf(file: ModelFile, { signal, onProgress }: WorkOptions): Promise<CadReading> {
  const { name } = file;
  const archive = new Archive(file);
  const textOf = async (path: string) => stringOf(asUtf8(await archive.unpack(path, signal)));
  const rootPath = await rootPathOf(name, archive, textOf);

  const parts = new Map<string, ModelPart>();
  // The set grows as it is walked.
  const paths = new Set([rootPath]);
  for (const path of paths) {
    onProgress?.({ stage: 'Reading the model', fraction: parts.size / paths.size });
    const part = new ModelPart(name, path);
    await part.read(await textOf(path), signal);
    parts.set(path, part);
    const components = [...part.objects.values()].flatMap((object) => object.components);
    for (const reference of [...part.items, ...components]) paths.add(reference.path);
  }

  const resolve = ({ path, id, transform }: Reference): Placed<Resource> => {
    const part = parts.get(path)?.objects.get(id);
    if (part) return { part, transform, name: part.name };
    throw new InputError(
      `${name} is damaged: it places object "${id}", which ${path} does not hold.`,
      'Export it again.',
    );
  };
  const [root] = parts.values();
  const warnings: string[] = [];
  let { items } = root;
  if (items.length === 0) {
    const components = [...root.objects.values()].flatMap((object) => object.components);
    const used = new Set(components.filter(({ path }) => path === rootPath).map(({ id }) => id));
    const outermost = [...root.objects.keys()].filter((id) => !used.has(id));
    items = outermost.map((id) => ({ path: rootPath, id, transform: scaling(1) }));
    warnings.push('The file places none of its objects, so each is shown where it was drawn.');
  }

  const placed = flatten(name, items.map(resolve), (part) =>
    part.isShape ? part.components.map(resolve) : [],
  );
  const meshes = new Map(
    [...new Set(placed.map(({ part }) => part))].map((part) => [part, part.welder?.toMesh()]),
  );
  const shapes = placed
    .filter(({ part }) => part.isShape && part.welder)
    .map((each) => ({ ...each, part: { faces: [], facets: meshes.get(each.part) } }));
  const hasLattice = [...parts.values()].some((part) => part.hasLattice);
  if (shapes.length === 0) {
    throw new InputError(
      `${name} has no triangles to cut${hasLattice ? ', only a lattice of beams' : ''}.`,
      'Export it again, with the solid or surface selected.',
    );
  }
  const aids = placed.filter(({ part }) => !part.isShape).length;
  if (aids > 0)
    warnings.push(`Left out ${counted(aids, 'support or modifier', 'supports or modifiers')} for printing.`);
  if (hasLattice) warnings.push('Left out a lattice of beams, which has no surface.');
  return { bodies: placeBodies(name, shapes), declaredUnits: root.units, failedFaces: 0, gap: 0, warnings };
}

export const threeMfImporter: Importer = {
  label: '3MF',
  help: 'Triangles, in named and placed objects, with units.',
  recognises: is3mf,
  read: read3mf,
};
