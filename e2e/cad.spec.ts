import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { holedPlate, IGES_TUBE, igesOf, stepOf } from '../test/cad-files.ts';
import { expect, roof, test } from './app.ts';
import { ROOT } from './hosts.ts';

function cutOnCommandLine(folder, job) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'job.json'), job);
  execFileSync(process.execPath, [join(ROOT, 'bin/burin.js'), 'cut', 'job.json', '-o', 'job.nc'], {
    cwd: folder,
    stdio: 'pipe',
  });
  return readFileSync(join(folder, 'job.nc'), 'latin1');
}

/** A place so many pixels right of and below the middle of the view. */
async function offCentre(app, x, y) {
  const { width, height } = await app.viewport.boundingBox();
  return { position: { x: width / 2 + x, y: height / 2 + y } };
}

function kernelRequests(page) {
  const urls = [];
  page.context().on('request', (request) => request.url().endsWith('.wasm') && urls.push(request.url()));
  return urls;
}

test('a face picked on a STEP file changes the path, as it does on the command line', async ({ app, page }, {
  outputDir,
}) => {
  const kernels = kernelRequests(page);
  await app.drop('plate.step', await stepOf(holedPlate));
  await expect(page.getByLabel('Import summary')).toContainText('7 exact faces');
  await expect(page.getByLabel('Import summary')).toContainText('40 × 20 × 5 mm');
  // Only the finishing cut is at issue, and a coarse one is soon planned.
  await app.step('Cuts');
  await page.getByRole('button', { name: /^Roughing/ }).click();
  await app.button('Remove this cut').click();
  await app.type('Step-over', '1.5');
  await app.checked();
  expect(kernels).toHaveLength(1);
  const whole = await app.program();

  await app.step('Cuts');
  await app.button('Pick what to machine').click();
  const top = await offCentre(app, 170, 0);
  await app.viewport.hover(top);
  const label = page.getByLabel('Under the pointer');
  await expect(label).toHaveText(/^Face \d$/);
  const face = Number((await label.textContent()).slice(-1));
  await app.viewport.click(top);
  await expect(app.field('Picked to machine')).toHaveText('1 face');
  await app.checked();

  const picked = await app.program();
  expect(picked).not.toBe(whole);
  const job = (await app.download(app.button('Save'))).bytes;
  expect(JSON.parse(job).operations[0].only.faces).toEqual([face]);
  expect(picked).toBe(cutOnCommandLine(outputDir, job));

  await app.drop('tube.iges', igesOf(IGES_TUBE, { units: '7,2HKM' }));
  await expect(app.verdict).toContainText('the limit is 5000 mm');
  await page.getByRole('button', { name: /^Scale it by/ }).click();
  await expect(app.field('Width')).toHaveValue('300');
  await app.step('Cuts');
  await expect(app.field('Picked to machine')).toHaveText('Everything');
});

test('an STL is measured and picked by smooth regions, and fetches no CAD kernel', async ({ app, page }) => {
  const kernels = kernelRequests(page);
  await app.openRoof();
  await app.button('Top').click();
  await app.button('Measure').click();
  await app.drawn();
  const [left, right] = [await offCentre(app, -100, 0), await offCentre(app, 100, 0)];
  await app.viewport.click(left);
  await app.viewport.click(right);
  await expect(page.getByLabel('Distance')).toHaveText(/^([1-9][\d.]+) mm X \1 Y 0\.00\d Z 0\.00\d$/);

  const tints = () =>
    page.locator('canvas.screen').evaluate((canvas) => {
      const context = canvas.getContext('2d');
      return [-100, 100].map((x) => {
        const [red, , blue] = context.getImageData(canvas.width / 2 + x, canvas.height / 2, 1, 1).data;
        return blue > red + 40 ? 'blue' : red > blue + 60 ? 'amber' : 'plain';
      });
    });
  await app.step('Cuts');
  await app.button('Pick what to machine').click();
  await app.viewport.click(left);
  await expect(app.field('Picked to machine')).toHaveText('1 region');
  await expect.poll(tints).toEqual(['blue', 'plain']);
  await app.button('Pick what to avoid').click();
  await app.viewport.click(right);
  await expect.poll(tints).toEqual(['blue', 'amber']);
  await app.button('Clear what to avoid').click();

  await app.button('Pick what to machine').click();
  await app.viewport.click(left);
  await expect(app.field('Picked to machine')).toHaveText('Everything');
  // The ridge bends by 37°.
  await app.type('Crease angle', '45');
  await app.viewport.press('Enter');
  await expect.poll(tints).toEqual(['blue', 'blue']);
  await app.checked();
  expect(kernels).toEqual([]);
});

test('a stuck import can be cancelled, and the next file opens', async ({ app, page }) => {
  // The kernel is asked for, and never comes.
  await page.context().route('**/*.wasm', () => undefined);
  const kernels = kernelRequests(page);
  await app.drop('tube.iges', igesOf(IGES_TUBE));
  await expect.poll(() => kernels).toHaveLength(1);
  await app.button('Cancel').click();
  await expect(app.button('Cancel')).toBeHidden();
  await app.drop('model.stl', roof());
  await expect(page.getByLabel('Import summary')).toContainText('30 × 20 × 8 mm');
});
