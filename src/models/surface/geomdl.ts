import { InputError } from '../../base/errors.ts';
import { isPlainText, narrowText, openingText } from '../encoding.ts';
import type { Importer, ModelFile, SurfaceReading } from '../model.ts';
import { counted } from '../words.ts';
import { COMMA_HINT, faultOfCounts, faultOfNet, isWhole, shown, type UncheckedNet } from './faults.ts';
import { type Net, patchOf } from './net.ts';

export const MAX_JSON_BYTES = 100_000_000;

const EXPORT_AGAIN = 'Correct it, or export the surface again.';

type Fields = Readonly<Record<string, unknown>>;
const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value ? (value as Fields) : {});

/** A job has shapes too, but those are names of cutters, not objects. */
export function isGeomdl(bytes: Uint8Array): boolean {
  const text = openingText(bytes);
  return (
    /^\s*\{/.test(text) &&
    /"shape"\s*:\s*\{/i.test(text) &&
    !/"burin"\s*:/.test(text) &&
    isPlainText(text.replace(/\0+$/, ''))
  );
}

function parse({ name, bytes }: ModelFile): unknown {
  if (bytes.length > MAX_JSON_BYTES) {
    throw new InputError(
      `${name} is over the limit of ${MAX_JSON_BYTES / 1e6} MB for NURBS-Python JSON.`,
      'Export only the surfaces to be cut.',
    );
  }
  const narrow = narrowText(bytes);
  let end = narrow.length;
  // Padding, and the DOS end-of-file mark.
  while (end > 0 && narrow[end - 1] <= 0x20) end--;
  const text = new TextDecoder()
    .decode(narrow.subarray(0, end))
    .toLowerCase()
    // Python writes these bare, which is not JSON. In quotes, they can be reported with their place.
    .replace(/"(?:[^"\\]|\\.)*"|(nan|-?infinity)/g, (all, bare) => (bare ? `"${bare}"` : all));
  try {
    return JSON.parse(text);
  } catch (error) {
    if (text.split('{').length > text.split('}').length) {
      throw new InputError(
        `${name} is truncated: its JSON stops part of the way through.`,
        'Download, copy or export it again.',
      );
    }
    const hint = /\d,0\d|:\s*-?\d+,\d/.test(text) ? COMMA_HINT : '';
    throw new InputError(`${name} is not valid JSON: ${(error as Error).message}${hint}.`, EXPORT_AGAIN);
  }
}

function readGeomdl(file: ModelFile): SurfaceReading {
  const { name } = file;
  const { type, count, data } = fieldsOf(fieldsOf(parse(file)).shape);
  if (type === 'curve' || type === 'volume') {
    throw new InputError(
      `${name} holds NURBS ${type}s, which are not supported: Burin cuts surfaces.`,
      type === 'curve'
        ? 'Make a surface from the curves, and export that.'
        : 'Export the faces of the volume as surfaces.',
    );
  }
  const damaged = (fault: string) => new InputError(`${name} cannot be used: ${fault}.`, EXPORT_AGAIN);
  if (type !== 'surface') throw damaged(`shape.type is ${shown(type)}, but it must be "surface"`);
  if (!Array.isArray(data) || data.length === 0) throw damaged('shape.data holds no surfaces');

  let points = 0;
  const patches = data.map((entry, index) => {
    const net = readNet(fieldsOf(entry), `Patch ${index + 1} of ${name}`);
    points += net.points.length * net.points[0].length;
    const fault = faultOfCounts(data.length, points);
    if (fault)
      throw new InputError(
        `${name} is too large: ${fault}.`,
        'Export only the surfaces to be cut, or export as STL.',
      );
    return patchOf(net);
  });
  const isMiscounted = count !== undefined && count !== data.length;
  const warning = `The file says that its count of surfaces is ${shown(count)}, but it holds ${data.length}. Check that none is missing.`;
  return { patches, warnings: isMiscounted ? [warning] : [] };
}

/** Points are listed with v varying first. They are not multiplied by their weights, which are listed apart. */
function readNet(surface: Fields, place: string): Net {
  const damaged = (fault: string) => new InputError(`${place} cannot be used: ${fault}.`, EXPORT_AGAIN);
  const { trims } = surface;
  const trimCurves = Array.isArray(trims) ? trims : (fieldsOf(trims).data ?? fieldsOf(trims).count);
  if (Array.isArray(trimCurves) ? trimCurves.length > 0 : trimCurves) {
    throw new InputError(
      `${place} is trimmed, and trims are not supported in NURBS-Python JSON.`,
      'Export it as STL, or remove its "trims" to cut the whole patch.',
    );
  }
  if ((surface.type ?? 'spline') !== 'spline')
    throw damaged(`its type is ${shown(surface.type)}, and only "spline" is supported`);
  const [rows, columns] = ['size_u', 'size_v'].map((key) => {
    const size = surface[key];
    if (isWhole(size, 2, Infinity)) return size;
    throw damaged(`${key} is ${shown(size)}, but a size must be a whole number, 2 or more`);
  });
  const { points, weights } = fieldsOf(surface.control_points);
  const listOf = (list: unknown, key: string): unknown[] => {
    if (!Array.isArray(list)) throw damaged(`control_points.${key} is ${shown(list)}, but it must be a list`);
    if (list.length === rows * columns) return list;
    const hint =
      key === 'weights' && list.length > rows * columns && list.every(Number.isInteger) ? COMMA_HINT : '';
    throw damaged(
      `control_points.${key} has ${counted(list.length, 'entry', 'entries')}, but size_u × size_v is ${rows} × ${columns} = ${rows * columns}${hint}`,
    );
  };
  const places = listOf(points, 'points');
  const given = weights === undefined || weights === null ? undefined : listOf(weights, 'weights');
  const weighted = places.map((point, index) => {
    if (Array.isArray(point) && point.length === 3) return given ? [...point, given[index]] : point;
    const hint = Array.isArray(point) && point.length > 3 && point.every(Number.isInteger) ? COMMA_HINT : '';
    throw damaged(
      `control_points.points[${index}] is ${shown(point)}, but a point must be just x, y, z${hint}`,
    );
  });
  const net: UncheckedNet = {
    degree: [surface.degree_u, surface.degree_v],
    knots: [surface.knotvector_u, surface.knotvector_v],
    points: Array.from({ length: rows }, (_, row) => weighted.slice(row * columns, (row + 1) * columns)),
  };
  const fault = faultOfNet(net, {
    degree: (way) => `degree_${'uv'[way]}`,
    knots: (way) => `knotvector_${'uv'[way]}`,
    point: (row, column) => `control_points.points[${row * columns + column}]`,
    weight: (row, column) => `control_points.weights[${row * columns + column}]`,
  });
  if (fault) throw damaged(fault);
  return net as Net;
}

export const geomdlImporter: Importer = {
  label: 'NURBS-Python JSON',
  help: 'Exact, untrimmed NURBS surfaces, as geomdl exports them, with no units.',
  recognises: isGeomdl,
  read: async (file) => readGeomdl(file),
};
