import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { importModel } from '../../src/models/import.ts';
import { samplePatches } from '../nets.ts';

const SURFACES = new URL('../../../shared/surfaces/', import.meta.url);

test.each(['convex', 'concave', 'saddle', 'biquadratic', 'mould'])(
  'the %s sample is the reference surface',
  async (name) => {
    const model = await importModel(name, readFileSync(new URL(`${name}.json`, SURFACES)));
    expect(model.patches).toEqual(samplePatches(name));
    expect(model.warnings).toEqual([]);
  },
);
