import { deflateSync, inflateSync } from 'fflate';
import { InputError } from '../base/errors.ts';
import { checkFileSize } from '../models/limits.ts';
import { isGeomdl } from '../models/surface/geomdl.ts';
import { parseJob } from './parse.ts';
import { type Job, JOB_VERSION } from './schema.ts';

/** A job, with the bytes of its model where it holds them. */
export interface JobFile {
  readonly job: Job;
  readonly modelBytes?: Uint8Array;
}

/** Engines cannot hold a much longer string. */
const MAX_TEXT = 500_000_000;
const CHUNK = 3 * 8192;

/** JSON. The model's bytes, if given, are deflated and stored as base64 under `embedded`. */
export function writeJobFile({ job, modelBytes }: JobFile): string {
  if (!modelBytes) return `${JSON.stringify(job, null, 2)}\n`;
  const packed = deflateSync(modelBytes, { level: 3 });
  if ((packed.length * 4) / 3 > MAX_TEXT) {
    throw new InputError(
      'The model is too large to store inside a job file.',
      'Save it as binary STL first.',
    );
  }
  let data = '';
  for (let at = 0; at < packed.length; at += CHUNK)
    data += btoa(String.fromCharCode(...packed.subarray(at, at + CHUNK)));
  return `${JSON.stringify({ ...job, embedded: { bytes: modelBytes.length, data } }, null, 2)}\n`;
}

function decode(bytes: Uint8Array, fatal = false): string {
  const encoding =
    bytes[0] === 0xff || bytes[1] === 0
      ? 'utf-16le'
      : bytes[0] === 0xfe || bytes[0] === 0
        ? 'utf-16be'
        : 'utf-8';
  return new TextDecoder(encoding, { fatal }).decode(bytes);
}

/** Tells a job file from a model by its content. */
export const isJobFile = (bytes: Uint8Array): boolean =>
  /^\s*\{\s*["}]/.test(decode(bytes.subarray(0, 512))) && !isGeomdl(bytes);

export function readJobFile(name: string, bytes: Uint8Array): JobFile {
  if (bytes.length > MAX_TEXT) {
    throw new InputError(
      `${name} is over the limit of ${MAX_TEXT / 1e6} MB for a job file.`,
      'Keep the model in a file of its own.',
    );
  }
  let stored: Record<string, unknown>;
  try {
    stored = { ...JSON.parse(decode(bytes, true)) };
  } catch (error) {
    if (error instanceof TypeError)
      throw new InputError(
        `${name} is not saved as Unicode, so its names cannot be read.`,
        'Save it as UTF-8.',
      );
    throw new InputError(
      `${name} is not valid JSON: ${(error as Error).message}.`,
      'Repair it, or save the job again.',
    );
  }
  const { embedded, ...settings } = stored;
  if (typeof settings.burin !== 'number') {
    throw new InputError(
      `${name} is JSON, but not a Burin job or a NURBS-Python surface.`,
      'Open a model file, a surface exported by geomdl, or a job saved by Burin.',
    );
  }
  if (settings.burin > JOB_VERSION) {
    throw new InputError(
      `${name} was saved by a newer Burin (format ${settings.burin}).`,
      'Update Burin to open it.',
    );
  }
  const job = parseJob(settings);
  return embedded === undefined ? { job } : { job, modelBytes: unpack(name, embedded) };
}

function unpack(name: string, embedded: unknown): Uint8Array {
  const { bytes, data } = (embedded ?? {}) as { bytes: number; data: string };
  checkFileSize(`The model in ${name}`, Number(bytes) || 0);
  try {
    const text = atob(data);
    const packed = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
    // The spare byte shows up a model that is longer than it claims, without unpacking all of it.
    const model = inflateSync(packed, { out: new Uint8Array(bytes + 1) });
    if (model.length === bytes) return model;
  } catch {
    // Reported below, like a wrong length.
  }
  throw new InputError(
    `The model stored in ${name} is damaged.`,
    'Open the model itself, and save the job again.',
  );
}
