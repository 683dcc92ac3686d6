import { readBodies } from '../brep/bodies.ts';
import { parseBrep } from '../brep/parse.ts';
import { type Kernels, withKernel } from '../kernels.ts';
import type { Importer } from '../model.ts';
import { prepareStep } from './step-text.ts';
import { startsAsText, unparsed } from './text.ts';

const PATH = '/model.step';

/** The model as BREP text, in millimetres. */
function translate(kernel: Kernels['step'], name: string, text: string): string | undefined {
  const reader = new kernel.STEPControl_Reader();
  const progress = new kernel.Message_ProgressRange();
  const owned: { delete(): void }[] = [reader, progress];
  kernel.FS.writeFile(PATH, text);
  try {
    if (reader.ReadFile(PATH) !== 'IFSelect_RetDone') throw unparsed(name, 'STEP');
    if (reader.TransferRoots(progress) === 0) return undefined;
    const shape = reader.OneShape();
    owned.push(shape);
    return kernel.BRepToolsWrapper.Write(shape);
  } finally {
    kernel.FS.unlink(PATH);
    for (const object of owned) object.delete();
  }
}

export const stepImporter: Importer = {
  label: 'STEP',
  help: 'Solids, surfaces and assemblies, with exact faces and declared units.',
  recognises: (bytes) => startsAsText(bytes, /^\s*(\/\*((?!\*\/).)*\*\/\s*)*ISO-10303-21/is),
  async read(file, work) {
    const { text, manifest } = prepareStep(file);
    work.onProgress?.({ stage: 'Reading STEP', fraction: 0 });
    const brep = await withKernel('step', file.name, (kernel) => translate(kernel, file.name, text));
    return readBodies(file.name, brep ? parseBrep(brep) : undefined, manifest, work);
  },
};
