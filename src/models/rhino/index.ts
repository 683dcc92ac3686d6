import { InputError } from '../../base/errors.ts';
import type { WorkOptions } from '../../base/work.ts';
import type { CadReading } from '../cad.ts';
import { charactersOf } from '../encoding.ts';
import { withKernel } from '../kernels.ts';
import type { Importer, ModelFile } from '../model.ts';
import { readDocument } from './document.ts';
import { handlesOf } from './handles.ts';

const SIGNATURE = '3D Geometry File Format';

const read3dm = ({ name, bytes }: ModelFile, work: WorkOptions): Promise<CadReading> =>
  withKernel('rhino', name, async (rhino) => {
    const { keep, free } = handlesOf(rhino);
    try {
      const file = keep(rhino.File3dm.fromByteArray(bytes));
      if (!file) {
        throw new InputError(
          `${name} is a 3DM file that is truncated, damaged, or from a Rhino newer than 8.`,
          'Copy it again, or save it as a Rhino 8 file.',
        );
      }
      return await readDocument(name, rhino, file, keep, work);
    } finally {
      free();
    }
  });

export const rhinoImporter: Importer = {
  label: 'Rhino 3DM',
  help: 'Exact trimmed surfaces, meshes and blocks, with units.',
  recognises: (bytes) => charactersOf(bytes.subarray(0, SIGNATURE.length)) === SIGNATURE,
  read: read3dm,
};
