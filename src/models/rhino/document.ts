import type { File3dm, InstanceReference, ObjectAttributes } from 'rhino3dm';
import { InputError } from '../../base/errors.ts';
import { MM_PER_INCH } from '../../base/maths.ts';
import type { WorkOptions } from '../../base/work.ts';
import { type Affine, flatten, placeBodies, type Placed, scaling, stretchOf } from '../assembly.ts';
import type { CadReading } from '../cad.ts';
import { counted } from '../words.ts';
import { type Keep, type Rhino, withHandles } from './handles.ts';
import { type Shape, shapeOf } from './shapes.ts';

const UNITS = [
  ['Nanometers', 'nanometres', 1e-6],
  ['Microns', 'microns', 0.001],
  ['Millimeters', 'mm', 1],
  ['Centimeters', 'cm', 10],
  ['Decimeters', 'decimetres', 100],
  ['Meters', 'm', 1000],
  ['Dekameters', 'decametres', 1e4],
  ['Hectometers', 'hectometres', 1e5],
  ['Kilometers', 'kilometres', 1e6],
  ['Microinches', 'microinches', MM_PER_INCH / 1e6],
  ['Mils', 'mils', MM_PER_INCH / 1000],
  ['Inches', 'in', MM_PER_INCH],
  ['Feet', 'ft', 304.8],
  ['Yards', 'yards', 914.4],
  ['Miles', 'miles', 1_609_344],
  ['PrinterPoints', 'points', MM_PER_INCH / 72],
  ['PrinterPicas', 'picas', MM_PER_INCH / 6],
] as const;

/** A row of the file's table of objects. */
interface Item {
  readonly index: number;
  readonly id: string;
  readonly name: string;
  readonly isHidden: boolean;
  readonly isInBlock: boolean;
  readonly instance?: { readonly block: string; readonly transform: Affine };
}

function transformOf(reference: InstanceReference, keep: Keep): Affine {
  const m = keep(reference.xform);
  return [
    [m.m00, m.m10, m.m20],
    [m.m01, m.m11, m.m21],
    [m.m02, m.m12, m.m22],
    [m.m03, m.m13, m.m23],
  ];
}

/** The indices of the layers that are off, or are inside one that is. */
function hiddenLayersOf(file: File3dm, keep: Keep): Set<number> {
  const table = keep(file.layers());
  const layers = Array.from({ length: table.count }, (_, i) => keep(table.get(i))).map(
    ({ id, parentLayerId, index, visible }) => ({ id, parentLayerId, index, visible }),
  );
  const hidden = new Set(layers.filter(({ visible }) => !visible));
  for (const { id } of hidden) for (const layer of layers) if (layer.parentLayerId === id) hidden.add(layer);
  return new Set([...hidden].map(({ index }) => index));
}

function itemsOf(rhino: Rhino, file: File3dm, keep: Keep): Item[] {
  const hiddenLayers = hiddenLayersOf(file, keep);
  const isHidden = ({ visible, mode, layerIndex, activeSpace }: ObjectAttributes) =>
    !visible ||
    mode === rhino.ObjectMode.Hidden ||
    hiddenLayers.has(layerIndex) ||
    activeSpace === rhino.ActiveSpace.PageSpace;
  const table = keep(file.objects());
  return Array.from({ length: table.count }, (_, index) =>
    withHandles(rhino, (keepForItem) => {
      const object = keepForItem(table.get(index));
      const [attributes, geometry] = [keepForItem(object.attributes()), keepForItem(object.geometry())];
      const instance =
        geometry instanceof rhino.InstanceReference
          ? { block: geometry.parentIdefId, transform: transformOf(geometry, keepForItem) }
          : undefined;
      const { id, name, isInstanceDefinitionObject: isInBlock } = attributes;
      return { index, id, name, isHidden: isHidden(attributes), isInBlock, instance };
    }),
  );
}

/** The items of each block, by the block's id. */
function blocksOf(
  file: File3dm,
  items: readonly Item[],
  keep: Keep,
): Map<string, { name: string; members: Item[] }> {
  const byId = new Map(items.map((item) => [item.id, item]));
  const table = keep(file.instanceDefinitions());
  return new Map(
    Array.from({ length: table.count }, (_, i) => {
      const block = keep(table.get(i));
      const members = (block.getObjectIds() as string[]).flatMap((id) => byId.get(id) ?? []);
      return [block.id, { name: block.name, members }];
    }),
  );
}

/** Reads what Rhino would show. */
export async function readDocument(
  name: string,
  rhino: Rhino,
  file: File3dm,
  keep: Keep,
  { signal, onProgress }: WorkOptions,
): Promise<CadReading> {
  const { modelUnitSystem, modelAbsoluteTolerance: tolerance } = keep(file.settings());
  const [, declaredUnits, millimetres = 1] =
    UNITS.find(([key]) => rhino.UnitSystem[key] === modelUnitSystem) ?? [];
  const items = itemsOf(rhino, file, keep);
  const blocks = blocksOf(file, items, keep);
  const blockOf = ({ instance }: Item) => instance && blocks.get(instance.block);
  const place = (part: Item, transform: Affine): Placed<Item> => ({
    part,
    transform,
    name: part.name || (blockOf(part)?.name ?? ''),
  });
  const members = new Set([...blocks.values()].flatMap((block) => block.members));
  const roots = items.filter((item) => !item.isInBlock && !members.has(item));
  const placed = flatten(
    name,
    roots.map((item) => place(item, scaling(millimetres))),
    (item) => {
      const { instance, isHidden } = item;
      return !instance || isHidden
        ? []
        : (blockOf(item)?.members.map((each) => place(each, instance.transform)) ?? []);
    },
  );

  const shown = placed.filter(({ part }) => !part.isHidden);
  const leaves = shown.filter(({ part }) => !part.instance);
  const distinct = new Set(leaves.map(({ part }) => part));
  const table = keep(file.objects());
  const shapes = new Map<Item, Shape | undefined>();
  for (const item of distinct) {
    onProgress?.({ stage: 'Reading the model', fraction: shapes.size / distinct.size });
    const geometry = keep(keep(table.get(item.index)).geometry());
    shapes.set(item, await shapeOf({ rhino, tolerance, signal }, geometry));
  }
  const solid = leaves.flatMap((leaf) => {
    const shape = shapes.get(leaf.part);
    return shape ? [{ ...leaf, part: shape }] : [];
  });

  const total = (of: (shape: Shape) => number) => solid.reduce((sum, { part }) => sum + of(part), 0);
  const tally: Tally = {
    hidden: placed.length - shown.length,
    flat: leaves.length - solid.length,
    linked: shown.filter(({ part }) => part.instance && !blockOf(part)?.members.length).length,
    subdivided: total((shape) => Number(shape.isSubdivided)),
    meshed: total(({ failed }) => failed.meshed),
    lidded: total(({ failed }) => failed.lidded),
    missing: total(({ failed }) => failed.missing),
  };
  const meshes = new Map(
    [...shapes.values()].map((shape) => [
      shape,
      shape?.welder.triangleCount ? shape.welder.toMesh() : undefined,
    ]),
  );
  const bodies = solid
    .map((each) => ({ ...each, part: { faces: each.part.faces, facets: meshes.get(each.part) } }))
    .filter(({ part }) => part.facets || part.faces.length > 0);
  if (bodies.length === 0) throw nothingToCut(name, tally);
  const warnings = warningsOf(tally);
  if (!declaredUnits) warnings.push('The file declares no units that Burin knows. Check its size.');
  return {
    bodies: placeBodies(name, bodies),
    declaredUnits,
    failedFaces: tally.meshed + tally.lidded + tally.missing,
    gap: solid.reduce((widest, { part, transform }) => Math.max(widest, part.gap * stretchOf(transform)), 0),
    warnings,
  };
}

type Tally = Record<'hidden' | 'flat' | 'linked' | 'subdivided' | 'meshed' | 'lidded' | 'missing', number>;

const EMBED = 'Embed the blocks in Rhino, and save it again.';

function nothingToCut(name: string, { hidden, flat, linked, missing }: Tally): InputError {
  if (missing > 0)
    return new InputError(`${name} has no face that can be read.`, 'Export it from Rhino as STEP.');
  if (linked > 0) return new InputError(`${name} has only blocks that are linked to other files.`, EMBED);
  if (hidden > 0) {
    return new InputError(
      `${name} shows no surfaces, but has ${counted(hidden, 'hidden object')}.`,
      'Show what is to be cut in Rhino, and save it again.',
    );
  }
  return new InputError(
    flat > 0
      ? `${name} has only curves, points or notes, and no surfaces to cut.`
      : `${name} has no objects.`,
    'Make a surface or a solid in Rhino, and save it again.',
  );
}

function warningsOf({ hidden, flat, linked, subdivided, meshed, lidded, missing }: Tally): string[] {
  return [
    hidden > 0 && `Left out ${counted(hidden, 'hidden object')}.`,
    flat > 0 && `Left out ${counted(flat, 'object')} with no surface, such as curves, points and notes.`,
    linked > 0 && `Left out ${counted(linked, 'block')} whose contents are in another file. ${EMBED}`,
    subdivided > 0 &&
      `Read ${counted(subdivided, 'SubD object')} as facets, to no stated accuracy. For the exact surface, use ToNURBS in Rhino.`,
    meshed > 0 &&
      `Rhino's render mesh stands in for ${counted(meshed, 'face')} that could not be read exactly.`,
    lidded > 0 && `A lid over the outline stands in for ${counted(lidded, 'face')} that could not be read.`,
    missing > 0 &&
      `Nothing covers ${counted(missing, 'face')} that could not be read, and the cutter can drop in there.`,
  ].filter((warning) => warning !== false);
}
