import { cylinder, IGES_TUBE, igesOf, stepOf } from '../test/cad-files.ts';
import { expect, test } from './app.ts';

// A plain host, with the app in a folder.
test.use({ isolated: false });

test('each CAD kernel is downloaded only when a file needs it', async ({ app, page }) => {
  const kernels = [];
  page.on('request', (request) => kernels.push(...(request.url().match(/replicad|bitbybit|rhino3dm/) ?? [])));
  const open = async (name, content) => {
    await app.drop(name, content);
    await expect(page.getByText(name.split('.')[0]).first()).toBeVisible();
    await app.drawn();
    return [...new Set(kernels)];
  };

  await app.openRoof();
  expect(kernels).toEqual([]);
  expect(await open('exact-tube.igs', igesOf(IGES_TUBE))).toEqual(['bitbybit']);
  expect(await open('exact-rod.step', await stepOf(cylinder))).toEqual(['bitbybit', 'replicad']);
});
