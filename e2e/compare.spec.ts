import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, roof, test } from './app.ts';
import { ROOT } from './hosts.ts';

const JOB = {
  burin: 1,
  name: 'roof',
  source: { kind: 'file', name: 'roof.stl' },
  stock: { roughed: true },
  operations: [{ kind: 'finish', tool: { cutter: { shape: 'ball', diameter: 6 } }, stepover: 1.5 }],
};

/** Runs in the page before the app: keeps every WebGL context, to count those that are alive. */
function watchContexts() {
  const { getContext } = HTMLCanvasElement.prototype;
  const contexts = new Set();
  window.liveContexts = () => [...contexts].filter((context) => !context.isContextLost()).length;
  HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
    const context = getContext.call(this, kind, ...rest);
    if (kind.startsWith('webgl')) contexts.add(context);
    return context;
  };
}

/** How much of each view is drawn on, in pixels. */
const coverOf = (canvases) =>
  canvases.map((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((value, i) => i % 4 === 3 && value === 255).length;
  });

test('entries are compared, changed, exported as the command writes them, and put into the job', async ({
  app,
  page,
}, { outputDir }) => {
  await page.evaluate(watchContexts);
  await page
    .locator('input[type=file]')
    .first()
    .setInputFiles([
      { name: 'roof.json', mimeType: 'application/json', buffer: Buffer.from(JSON.stringify(JOB)) },
      { name: 'roof.stl', mimeType: 'model/stl', buffer: roof() },
    ]);
  await app.checked();
  await app.step('Check');
  await app.button('Compare cutters and methods').press('Enter');
  const status = page.getByRole('status', { name: 'Comparison' });
  const pane = (letter) => page.getByRole('region', { name: `Entry ${letter}` });
  await expect(pane('A')).toContainText('In the job now');
  await expect(pane('C')).toContainText('Raster at 90°');
  await app.button('Remove D').click();

  // An entry that cannot be cut says why, and a slow one can be stopped.
  await pane('B').getByRole('button', { name: 'Change' }).click();
  const type = async (label, text) => {
    await pane('B').getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press('Enter');
  };
  await type('Step-over', '0');
  await expect(pane('B').getByRole('alert')).toContainText('Step-over must be a number from 0.005');
  await type('Step-over', '0.005');
  await app.button('Cancel').click();
  await expect(pane('B')).toContainText('Stopped.');
  await pane('B').getByLabel('Pattern', { exact: true }).selectOption('Flowline');
  await app.button('Done').click();
  await expect(pane('B').getByRole('alert')).toContainText(/flowline/i);
  // The others may have finished before they could be stopped.
  if (await app.button('Carry on').isVisible()) await app.button('Carry on').click();
  await expect(status).toHaveText(/^2 of 3/);

  const screens = page.locator('canvas.screen');
  const settled = async () => {
    await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
    return screens.evaluateAll(coverOf);
  };
  const [before] = await settled();
  expect(before).toBeGreaterThan(10_000);
  await pane('C').getByRole('application').press('-');
  const [first, last] = await settled();
  expect(first).toBeLessThan(0.8 * before);
  expect(last / first).toBeCloseTo(1, 2);
  const view = pane('A').getByRole('application');
  await view.dragTo(view, { sourcePosition: { x: 100, y: 150 }, targetPosition: { x: 100, y: 125 } });
  const turned = await settled();
  expect(turned[1]).toBeLessThan(0.9 * last);
  expect(turned[1] / turned[0]).toBeCloseTo(1, 2);
  await expect.poll(() => page.evaluate('liveContexts()')).toBe(1);

  await page.getByLabel('Place of the section').fill('50');
  await settled();
  const [table, sections, saved] = [
    await app.download(app.button('Table as CSV')),
    await app.download(app.button('Sections as CSV')),
    await app.download(app.button('Save')),
  ];
  mkdirSync(outputDir, { recursive: true });
  writeFileSync(join(outputDir, 'job.json'), saved.bytes);
  const flags = ['-o', 'table.csv', '--sections', '-', '--slice', 'x=7.5'];
  const printed = execFileSync(
    process.execPath,
    [join(ROOT, 'bin/burin.js'), 'compare', 'job.json', ...flags],
    { cwd: outputDir, stdio: 'pipe' },
  );
  expect(table.bytes.toString()).toBe(readFileSync(join(outputDir, 'table.csv'), 'utf8'));
  expect(sections.bytes.toString()).toBe(printed.toString());

  await app.button('Corner').click();
  await app.button('Close up').click();
  await expect(page.getByLabel('Place of the section')).toHaveValue('100');
  expect((await settled())[0]).toBeGreaterThan(2 * before);

  await pane('C').getByRole('button', { name: 'Use this one' }).click();
  await expect(app.button('Compare cutters and methods')).toBeFocused();
  await app.checked();
  await app.drawn();
  expect(await page.evaluate('liveContexts()')).toBe(1);
  await app.step('Cuts');
  await expect(app.field('Angle')).toHaveValue('90');
});
