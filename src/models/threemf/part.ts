import { NumberList } from '../../base/buffers.ts';
import { InputError } from '../../base/errors.ts';
import { MM_PER_INCH } from '../../base/maths.ts';
import { breathe } from '../../base/work.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { type Affine, scaling } from '../assembly.ts';
import { SPAN_SIZE } from '../in-spans.ts';
import { MAX_TRIANGLES, tooManyTriangles } from '../limits.ts';
import { Welder } from '../welder.ts';
import { counted } from '../words.ts';
import { partName } from './archive.ts';
import { type Element, elementsOf } from './xml.ts';

const UNITS = new Map<string, readonly [name: string, millimetres: number]>([
  ['micron', ['microns', 0.001]],
  ['millimeter', ['mm', 1]],
  ['centimeter', ['cm', 10]],
  ['meter', ['m', 1000]],
  ['inch', ['in', MM_PER_INCH]],
  ['foot', ['ft', 304.8]],
]);
const NUMBER = /^\s*[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?\s*$/i;

/** A build item or a component. */
export interface Reference {
  readonly path: string;
  readonly id: string;
  readonly transform: Affine;
}

export interface Resource {
  readonly name: string;
  /** Supports and modifiers are instructions to a printer, not shapes. */
  readonly isShape: boolean;
  readonly components: Reference[];
  welder?: Welder;
}

/** One model file of a package, with every length in millimetres. */
export class ModelPart {
  readonly objects = new Map<string, Resource>();
  readonly items: Reference[] = [];
  units = 'mm';
  hasLattice = false;
  private readonly fileName: string;
  private readonly path: string;
  private millimetres = 1;
  private object: Resource | undefined;
  private readonly coordinates = new NumberList(Float64Array);
  private triangles = 0;
  private sawComma = false;
  private sawPoint = false;

  constructor(fileName: string, path: string) {
    this.fileName = fileName;
    this.path = path;
  }

  async read(text: string, signal?: AbortSignal): Promise<void> {
    let count = 0;
    for (const element of elementsOf(text, (fault) => this.damaged(fault))) {
      if (count++ % SPAN_SIZE === 0) await breathe(signal);
      this.take(element);
    }
  }

  private take({ name, parent, attributes }: Element): void {
    const { object } = this;
    if (name === 'vertex' && parent === 'vertices') {
      for (const axis of 'xyz') this.coordinates.push(this.millimetres * this.number(attributes.get(axis)));
    } else if (name === 'triangle' && parent === 'triangles' && object) this.addTriangle(object, attributes);
    else if (name === 'component' && object) object.components.push(this.reference(attributes));
    else if (name === 'item' && parent === 'build') this.items.push(this.reference(attributes));
    else if (name === 'beam') this.hasLattice = true;
    else if (name === 'object' && parent === 'resources') this.beginObject(attributes);
    else if (name === 'model' && !parent) {
      const declared = attributes.get('unit') ?? 'millimeter';
      const unit = UNITS.get(declared.trim().toLowerCase());
      if (!unit) throw this.damaged(`has the unit "${declared.slice(0, 30)}", which 3MF does not define`);
      [this.units, this.millimetres] = unit;
    } else if (name === 'booleanshape' || name === 'displacementmesh' || name === 'levelset') {
      throw new InputError(
        `${this.fileName} uses <${name}>, an extension of 3MF that is not supported.`,
        'Export it as a plain mesh.',
      );
    }
  }

  private beginObject(attributes: Element['attributes']): void {
    const id = attributes.get('id')?.trim() ?? '';
    if (this.objects.has(id)) throw this.damaged(`has two objects numbered "${id}"`);
    const isShape = !/support|other/i.test(attributes.get('type') ?? '');
    this.object = { name: attributes.get('name') ?? '', isShape, components: [] };
    this.objects.set(id, this.object);
    this.coordinates.length = 0;
  }

  private addTriangle(object: Resource, attributes: Element['attributes']): void {
    if (++this.triangles > MAX_TRIANGLES) throw tooManyTriangles(this.fileName, 'has too many triangles');
    const { values, length } = this.coordinates;
    object.welder ??= new Welder(0, Float64Array);
    for (const corner of ['v1', 'v2', 'v3']) {
      const index = attributes.get(corner) ?? '';
      const at = /^\s*\+?\d+\s*$/.test(index) ? 3 * Number(index) : NaN;
      if (!(at < length)) {
        const vertices = counted(length / 3, 'vertex', 'vertices');
        throw this.damaged(
          `has a triangle that uses vertex "${index.slice(0, 30)}" in a mesh of ${vertices}`,
        );
      }
      object.welder.addCorner(values[at], values[at + 1], values[at + 2]);
    }
  }

  private reference(attributes: Element['attributes']): Reference {
    const path = attributes.get('path');
    return {
      path: path ? partName(path) : this.path,
      id: attributes.get('objectid')?.trim() ?? '',
      transform: this.transform(attributes.get('transform')?.trim()),
    };
  }

  private transform(text: string | undefined): Affine {
    if (!text) return scaling(1);
    const values = text.split(/\s+/).map((word) => this.number(word));
    if (values.length !== 12)
      throw this.damaged(`has a transform of ${counted(values.length, 'number')} instead of 12`);
    const row = (at: number, by = 1): Vec3 => [by * values[at], by * values[at + 1], by * values[at + 2]];
    return [row(0), row(3), row(6), row(9, this.millimetres)];
  }

  private number(text = ''): number {
    const hasComma = text.includes(',');
    this.sawComma ||= hasComma;
    this.sawPoint ||= text.includes('.');
    if (this.sawComma && this.sawPoint) {
      throw new InputError(
        `${this.fileName} mixes commas and points in its numbers ("${text.slice(0, 30)}"), so a comma could be a decimal comma or a separator.`,
        'Export it with decimal points and no other separators.',
      );
    }
    if (!NUMBER.test(text)) throw this.damaged(`has "${text.slice(0, 30)}" where a number should be`);
    return Number(hasComma ? text.replace(',', '.') : text);
  }

  private damaged(fault: string): InputError {
    return new InputError(`${this.fileName} is damaged: ${this.path} ${fault}.`, 'Export it again.');
  }
}
