import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { netOf } from '../src/models/surface/net.ts';
import { geomdlOf, samplePatches } from '../test/nets.ts';
import { expect, test } from './app.ts';
import { ROOT } from './hosts.ts';

const burin = (folder, ...words) =>
  execFileSync(process.execPath, [join(ROOT, 'bin/burin.js'), ...words], { cwd: folder, stdio: 'pipe' });

/** Where on the page the chosen control point is drawn: the middle of all that has its colour. */
async function chosenPoint(app) {
  await app.drawn();
  return app.page.locator('canvas.screen').evaluate((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    let [x, y, count] = [0, 0, 0];
    for (let i = 0; i < data.length; i += 4) {
      if (data[i] < 200 || data[i + 1] > 60 || data[i + 2] < 120) continue;
      x += (i / 4) % canvas.width;
      y += Math.floor(i / 4 / canvas.width);
      count++;
    }
    const { left, top, width } = canvas.getBoundingClientRect();
    return { x: left + ((x / count) * width) / canvas.width, y: top + ((y / count) * width) / canvas.width };
  });
}

/** The red of one pixel in every hundred. */
async function shades(app) {
  await app.drawn();
  return app.page.locator('canvas.screen').evaluate((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return [...data.filter((_, i) => i % 400 === 0)];
  });
}

async function grab(app, right, down) {
  const { x, y } = await chosenPoint(app);
  await app.page.mouse.move(x, y);
  await app.page.mouse.down();
  await app.page.mouse.move(x + right, y + down, { steps: 3 });
}

const coordinates = (app) =>
  Promise.all([...'XYZ'].map(async (axis) => Number(await app.field(axis).inputValue())));
const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const savedJob = async (app) => (await app.download(app.button('Save'))).bytes;

/** Pictures of the path and the heatmap, from a step that does not show the net. */
async function pictures(app) {
  await app.checked();
  await app.step('Cuts');
  const path = (await app.drawn()).digest;
  await app.step('Check');
  await expect(app.page.getByRole('group', { name: 'Heatmap legend' })).toBeVisible();
  const heat = (await app.drawn()).digest;
  await app.step('Model');
  return { path, heat };
}

test('a control point is typed and dragged, path and heatmap follow, and five-axis G-code is exported', async ({
  app,
  page,
}, { outputDir }) => {
  mkdirSync(outputDir, { recursive: true });
  burin(outputDir, 'sample', 'saddle', '-o', 'saddle.json');
  await app.drop('saddle.json', readFileSync(join(outputDir, 'saddle.json')));
  const original = await pictures(app);
  expect(await coordinates(app)).toEqual([50, 50, 85]);

  await app.type('Z', '95');
  const typed = await pictures(app);
  expect(typed.path).not.toBe(original.path);
  expect(typed.heat).not.toBe(original.heat);

  await app.type('Row', '3');
  await grab(app, 25, -40);
  const held = await chosenPoint(app);
  await page.mouse.up();
  const dragged = await pictures(app);
  expect(dragged.path).not.toBe(typed.path);
  expect(dragged.heat).not.toBe(typed.heat);
  const [x, y, z] = await coordinates(app);
  expect([x, y]).toEqual([100, 50]);
  expect(z).toBeGreaterThan(110);
  // The top of the stock has risen, and the work origin with it, but nothing has moved on the screen.
  expect(gap(await chosenPoint(app), held)).toBeLessThan(1.5);

  const program = await app.program();
  expect(program).toMatch(/^[^(]*X\S+ .*A-?\d\S* C-?\d/m);
  const job = await savedJob(app);
  expect(JSON.parse(job).source.patches[0].points[2][1]).toEqual([100, 50, z]);
  writeFileSync(join(outputDir, 'edited.json'), job);
  burin(outputDir, 'cut', 'edited.json', '-o', 'edited.nc');
  expect(program).toBe(readFileSync(join(outputDir, 'edited.nc'), 'latin1'));
});

test('an imported surface is edited by mouse and keys, refuses what it cannot use, and is reset', async ({
  app,
  page,
}) => {
  const nets = samplePatches('convex').map(netOf);
  for (const row of nets[0].points) row.forEach((point, j) => (row[j] = point.map((value) => value / 5)));
  await app.drop('cushion.json', JSON.stringify(geomdlOf(nets)));
  await app.checked();
  await expect(page.getByRole('tabpanel')).toContainText('1 exact patch');
  await expect(app.button('Reset the shape')).toBeDisabled();
  await app.button('Model').click();

  const first = await chosenPoint(app);
  await app.viewport.press(']');
  expect(await coordinates(app)).toEqual([10, 20, 21]);
  await page.mouse.click(first.x, first.y);
  expect(await coordinates(app)).toEqual([10, 10, 21]);

  const resting = await shades(app);
  await grab(app, 0, -150);
  // The net's own lines cover far less of the picture than this.
  const relit = (await shades(app)).filter((shade, i) => Math.abs(shade - resting[i]) > 2);
  expect(relit.length / resting.length).toBeGreaterThan(0.05);
  await page.keyboard.press('Escape');
  await page.mouse.up();
  expect(await coordinates(app)).toEqual([10, 10, 21]);

  await app.button('Sideways').click();
  await grab(app, 30, 0);
  await page.mouse.up();
  await app.viewport.press('PageUp');
  await app.type('Weight', '2');
  await app.checked();
  const edited = await coordinates(app);
  expect(edited[0]).toBeGreaterThan(10.5);
  expect(edited[2]).toBe(21.1);

  await app.type('Weight', '-1');
  await expect(app.alert).toContainText('Weight must be a number from');
  await app.type('Z', '90000');
  await expect(app.alert).toContainText('the limit is 5000 mm a side');
  await app.checked();
  const saved = JSON.parse(await savedJob(app));
  expect(saved.source.patches[0].points[1][1]).toEqual([...edited, 2]);
  expect(saved.embedded).toBeUndefined();

  await app.button('Reset the shape').click();
  await app.checked();
  expect(await coordinates(app)).toEqual([10, 10, 21]);
  expect(JSON.parse(await savedJob(app)).source).toEqual({ kind: 'file', name: 'cushion.json' });
});
