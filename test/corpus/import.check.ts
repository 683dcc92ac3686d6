import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sizeOf } from '../../src/geometry/box.ts';
import { triangleCount } from '../../src/geometry/mesh.ts';
import { importModel } from '../../src/models/import.ts';
import { suggestUnits } from '../../src/models/units.ts';
import { volumeOf } from '../stl-files.ts';

const CORPUS = new URL('../../../shared/corpus/', import.meta.url);
const openFile = (path) => importModel(path, readFileSync(new URL(path, CORPUS)));

const OPEN = /not closed/;
const INSIDE_OUT = /inside out/;
const WRONG_WAY = /faced the wrong way/;

// Counts and sizes are those of the corpus's SOURCES.md. It is silent on the winding of mount_rush,
// multibody and hourglass, where 686, 12 and 72 edges have two triangles that disagree.
const FACTS = {
  'ktoolcav.stl': { triangles: 4090, size: [4, 1.625, 3.312], units: 'in' },
  'mount_rush.stl': {
    triangles: 15592,
    size: [85.82, 43.19, 27.22],
    // 862 by exact match, of which two are the sides of a seam.
    openEdges: 860,
    nonManifoldEdges: 1645,
    warnings: [WRONG_WAY, OPEN, /non-manifold/],
  },
  'beet_mm.stl': { triangles: 4630, size: [22.2, 28.37, 7.214], warnings: [INSIDE_OUT] },
  'demo.stl': { triangles: 1894, size: [10, 10, 2], openEdges: 196, warnings: [OPEN] },
  'wheel_in_box.stl': { triangles: 6102, size: [200, 200, 50] },
  'pycam-textbox.stl': { triangles: 1444, size: [130, 50, 10] },
  'TR12J_OCC64K.stl': { triangles: 67498, size: [506, 500.5, 320.5], openEdges: 6, warnings: [OPEN] },
  'featuretype.STL': { triangles: 3476, size: [5, 2.5, 1.375], units: 'in' },
  'multibody.stl': {
    triangles: 32,
    size: [0.636, 1.088, 0.34],
    units: 'in',
    warnings: [INSIDE_OUT, WRONG_WAY],
  },
  'hourglass.stl': {
    triangles: 2146,
    size: [0.034, 0.034, 0.07],
    units: 'm',
    warnings: [INSIDE_OUT, WRONG_WAY],
  },
  'elephant.stl': { triangles: 4006, size: [16, 16, 45] },
  'horse3.stl': { triangles: 14508, size: [45.3, 34.22, 56.41] },
};

test.each(readdirSync(new URL('stl', CORPUS)))('%s opens as described', async (name) => {
  const { triangles, size, units, openEdges = 0, nonManifoldEdges = 0, warnings = [] } = FACTS[name];
  const model = await openFile(`stl/${name}`);
  expect(triangleCount(model.mesh)).toBe(triangles);
  // The sizes are given to four digits, or three decimals.
  sizeOf(model.box).forEach((side, axis) =>
    expect(Math.abs(side - size[axis])).toBeLessThanOrEqual(5e-4 * Math.max(1, size[axis])),
  );
  expect(model).toMatchObject({
    openEdges,
    nonManifoldEdges,
    warnings: warnings.map((words) => expect.stringMatching(words)),
  });
  expect(suggestUnits(sizeOf(model.box))?.units).toBe(units);
  if (openEdges === 0) expect(volumeOf(model.mesh)).toBeGreaterThan(0);
});

const OTHER_FOLDERS = {
  heightmap: 'picture',
  gcode: 'G-code',
};

test.each(Object.entries(OTHER_FOLDERS))('each file in %s is refused by name', async (folder, format) => {
  const names = readdirSync(new URL(folder, CORPUS));
  expect(names).not.toEqual([]);
  for (const name of names) {
    await expect(openFile(`${folder}/${name}`)).rejects.toThrow(new RegExp(` is .*${format}.*export as STL`));
  }
});
