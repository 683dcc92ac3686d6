import { boxOf, sizeOf } from '../../geometry/box.ts';
import { triangleCount } from '../../geometry/mesh.ts';
import { defineCommand, Exit } from '../command.ts';
import { fineMeshOf, openModel, warningsOf } from '../model.ts';
import { placementOf } from '../settings/apply.ts';
import { PLACEMENT_FLAGS } from '../settings/flags.ts';
import { asJson, print, warn } from '../terminal.ts';

export const inspect = defineCommand({
  usage: 'burin inspect MODEL',
  help: 'Prints JSON: triangles, faces, size [x,y,z] in mm, and warnings.',
  operands: [1, 1],
  flags: PLACEMENT_FLAGS,

  async run([path], flags) {
    const model = await openModel(path, {});
    const { faces, bodies, openEdges, nonManifoldEdges } = model;
    const { mesh, warnings: coarseness } = fineMeshOf(model, placementOf(flags));
    const size = sizeOf(boxOf(mesh.positions)).map((side) => Number(side.toPrecision(12)));
    const warnings = [...warningsOf(model, flags), ...coarseness];
    warnings.forEach(warn);
    const triangles = triangleCount(mesh);
    await print(asJson({ triangles, faces, size, warnings, bodies, openEdges, nonManifoldEdges }));
    return Exit.done;
  },
});
