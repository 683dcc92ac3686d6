import { readBodies } from '../brep/bodies.ts';
import { parseBrep, type Use } from '../brep/parse.ts';
import { distinct, extentOf, placedFaceCount } from '../brep/topology.ts';
import { type Kernels, withKernel } from '../kernels.ts';
import type { Importer } from '../model.ts';
import { prepareIges } from './iges-text.ts';
import { startsAsText, unparsed } from './text.ts';

const PATH = '/model';
/** Edges nearer than this share of the model's size are taken to be one. */
const SEWING_SHARE = 1e-4;

/** The model in millimetres. Loose faces are sewn, which shows their gaps and makes their sides agree. */
function translate(kernel: Kernels['iges'], name: string, text: string): Use | undefined {
  const owned: { delete(): void }[] = [];
  const own = <Item extends { delete(): void }>(item: Item): Item => (owned.push(item), item);
  const progress = () => own(new kernel.Message_ProgressRange_1());
  const reader = own(new kernel.IGESControl_Reader_1());
  const parsed = (shape: ReturnType<typeof reader.OneShape>) => {
    kernel.BRepTools.Write_3(shape, PATH, progress());
    return parseBrep(kernel.FS.readFile(PATH, { encoding: 'utf8' }));
  };
  kernel.FS.writeFile(PATH, text);
  try {
    if (reader.ReadFile(PATH) !== kernel.IFSelect_ReturnStatus.IFSelect_RetDone) throw unparsed(name, 'IGES');
    if (reader.TransferRoots(progress()) === 0) return undefined;
    const shape = own(reader.OneShape());
    const loose = parsed(shape);
    if (!loose || placedFaceCount(loose.shape) < 2 || distinct(loose.shape, 'So').length > 0) return loose;

    const sewing = own(
      new kernel.BRepBuilderAPI_Sewing(SEWING_SHARE * extentOf([loose]), true, true, true, false),
    );
    sewing.Add(shape);
    sewing.Perform(progress());
    const sewn = parsed(own(sewing.SewedShape()));
    // Sewing swallows faces narrower than its tolerance.
    return sewn && placedFaceCount(sewn.shape) === placedFaceCount(loose.shape) ? sewn : loose;
  } finally {
    kernel.FS.unlink(PATH);
    for (const object of owned.reverse()) object.delete();
  }
}

export const igesImporter: Importer = {
  label: 'IGES',
  help: 'Trimmed surfaces and solids, with exact faces and declared units.',
  recognises: (bytes) => startsAsText(bytes, /^\s*(\S.{0,143})?S[ 0]{6}1.*G[ 0]{6}1|^.{72}S[ 0]{6}1[\r\n]/is),
  async read(file, work) {
    const { text, manifest } = prepareIges(file);
    work.onProgress?.({ stage: 'Reading IGES', fraction: 0 });
    const root = await withKernel('iges', file.name, (kernel) => translate(kernel, file.name, text));
    return readBodies(file.name, root, manifest, work);
  },
};
