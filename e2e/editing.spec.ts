import { expect, roof, test } from './app.ts';

test('a model drawn in inches is offered them, and gets cutters to suit', async ({ app, page }) => {
  await app.drop('model.stl', roof(1 / 25.4));
  await app.button('Use inches').click();
  await expect(app.field('Width')).toHaveValue('30');
  await app.checked();
  await app.step('Cuts');
  await expect(page.getByRole('button', { name: 'Raster finishing' })).toContainText('2 mm ball');
});

test('a model too small to cut still opens, to the offer of other units', async ({ app }) => {
  await app.drop('model.stl', roof(0.001));
  await expect(app.verdict).toContainText('too small to cut');
  await app.button('Use metres').click();
  await app.checked();
  await app.type('Width', '1 1/2 in');
  await expect(app.field('Scale')).toHaveValue('1.27');
  await expect(app.field('Depth')).toHaveValue('25.4');
});

test('a clicked face is laid on the table', async ({ app }) => {
  await app.openRoof();
  await app.button('Lay a face down').click();
  await app.button('Front').click();
  await app.drawn();
  await app.viewport.click();
  await expect(app.field('Height')).toHaveValue('20');
  await expect(app.field('Depth')).toHaveValue('8');
});

test('a boundary drawn in the viewport shortens the cut', async ({ app, page }) => {
  await app.openRoof();
  const whole = await app.program();
  await app.step('Cuts');
  await app.unfold('Boundary');
  await app.field('Shape').selectOption('polygon');
  await app.drawn();
  for (const [x, y] of [
    [380, 220],
    [520, 220],
    [450, 350],
  ])
    await app.viewport.click({ position: { x, y } });
  await app.button('Done').click();
  await expect(page.getByRole('button', { name: '3 corners' })).toBeVisible();
  await app.checked();
  const finishing = (text) => text.slice(text.indexOf('Raster finishing'));
  expect(finishing(await app.program())).not.toBe(finishing(whole));
  await expect(app.verdict).toContainText('left rough');
});

test('a controller with no tool changer gets a file for each tool', async ({ app, page }) => {
  await app.openRoof();
  await app.step('Stock and machine');
  await app.field('Controller').selectOption('grbl');
  await app.step('Export');
  const buttons = page.getByRole('button', { name: /^Download/ });
  await expect(buttons).toHaveCount(2);
  expect((await app.download(buttons.first())).name).toBe('model-1-roughing.nc');
  expect((await app.download(buttons.last())).bytes.toString()).toContain('2 mm ball');
  await expect(page.getByRole('tabpanel')).toContainText('Laser mode is off');
});

test('a saved job opens again with its model, and unsaved changes are guarded', async ({ app, page }) => {
  const warnsOnLeaving = () =>
    page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));
  await app.openRoof();
  expect(await warnsOnLeaving()).toBe(false);
  await app.step('Cuts');
  await app.type('Diameter', '1/8"');
  await expect(app.field('Diameter')).toHaveValue('3.175');
  await expect.poll(warnsOnLeaving).toBe(true);
  const program = await app.program();
  expect(program).toContain('3.175 mm ball');
  const saved = await app.download(app.button('Save job file'));
  await expect.poll(warnsOnLeaving).toBe(false);

  await page.reload();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    app.button('Choose a file').click(),
  ]);
  // The content says that it is a job, whatever the name says.
  await chooser.setFiles({ name: 'renamed.stl', mimeType: 'model/stl', buffer: saved.bytes });
  await app.checked();
  expect(await app.program()).toBe(program);
  expect(await page.evaluate(() => localStorage.length + sessionStorage.length)).toBe(0);
});
