import { boxOf, sizeOf } from '../../geometry/box.ts';
import { triangleCount } from '../../geometry/mesh.ts';
import { factorOf, placeMesh } from '../../models/placement.ts';
import { importSummary, MAX_SIZE } from '../../models/summary.ts';
import { flawWarnings } from '../../models/surface/model.ts';
import { DEFAULT_TOLERANCE } from '../../toolpath/tolerance.ts';
import { defineCommand, Exit } from '../command.ts';
import { listParts } from '../face-list.ts';
import { toggle } from '../flags.ts';
import { fineMeshOf, flagsFor, openModel, warningsOf } from '../model.ts';
import { placementOf } from '../settings/apply.ts';
import { PLACEMENT_FLAGS } from '../settings/flags.ts';
import { asJson, print, warn } from '../terminal.ts';

export const inspect = defineCommand({
  usage: 'burin inspect MODEL',
  help: 'Prints JSON: triangles, faces, size [x,y,z] in mm, warnings, and a summary of the import.',
  operands: [1, 1],
  flags: { ...PLACEMENT_FLAGS, list: toggle('Also list each exact face and body, to find their numbers.') },

  async run([path], flags) {
    const model = await openModel(path, {});
    const { format, cad, faces, bodies, openEdges, nonManifoldEdges } = model;
    const placement = placementOf(flagsFor(model, flags));
    const rough = placeMesh(model.mesh, placement);
    // A model that is too large to cut is not worth a million triangles.
    const { mesh, warnings: flaws } =
      Math.max(...sizeOf(boxOf(rough.positions))) > MAX_SIZE
        ? { mesh: rough, warnings: flawWarnings(model, rough, placement, DEFAULT_TOLERANCE) }
        : fineMeshOf(model, placement);
    const size = sizeOf(boxOf(mesh.positions)).map((side) => Number(side.toPrecision(12)));
    const warnings = [...warningsOf(model, flags), ...flaws];
    warnings.forEach(warn);
    const triangles = triangleCount(mesh);
    const declared = cad && {
      declaredUnits: cad.declaredUnits,
      failedFaces: cad.failedFaces,
      gap: Number((cad.gap * factorOf(placement)).toPrecision(3)),
    };
    const summary = importSummary(model);
    await print(
      asJson({
        triangles,
        faces,
        size,
        warnings,
        format,
        ...declared,
        bodies,
        openEdges,
        nonManifoldEdges,
        summary,
        ...(flags.list && listParts(rough)),
      }),
    );
    return Exit.done;
  },
});
