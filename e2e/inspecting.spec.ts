import { expect, test } from './app.ts';

const chosenLine = (page) => page.getByRole('listbox').getByRole('option', { selected: true });

test('a failed program leads to its line and remedy, and needs an override to download', async ({
  app,
  page,
}) => {
  await app.openRoof();
  await app.step('Cuts');
  await page.getByRole('button', { name: /^Roughing/ }).click();
  await app.unfold('Flutes and holder');
  await app.type('Flute length', '0,2');
  await expect(app.verdict).toContainText('Failed: do not run this.');
  const [, line] = /at line (\d+)/.exec(await app.verdict.innerText());

  await app.step('Export');
  const download = app.button('Download model.ngc');
  await expect(download).toBeDisabled();
  await page.getByLabel('want it anyway').check();
  expect((await app.download(download)).bytes.toString()).toContain('Roughing');
  await app.type('Name', 'other');
  await expect(app.button('Download other.ngc')).toBeDisabled();

  await app.button('Show me').click();
  await expect(chosenLine(page)).toHaveAttribute('aria-posinset', line);
  await expect(page.getByRole('tabpanel')).toContainText('Use a cutter with at least');
  await app.button('Change the cut').click();
  await app.type('Flute length', '12');
  await app.checked();
});

test('the G-code list and the viewport follow each other', async ({ app, page }) => {
  await app.openRoof();
  const lines = (await app.program()).split(/\r\n|\r|\n/);
  await app.button('Toolpath').click();
  await page.getByRole('checkbox', { name: 'Roughing' }).uncheck();
  await page.getByRole('checkbox', { name: 'Rapids' }).uncheck();
  await app.button('Top').click();
  await app.drawn();

  // From above, the middle of the view is the middle of the roof, where the raster runs along Y = 10.
  await app.viewport.click();
  const number = Number(await chosenLine(page).getAttribute('aria-posinset'));
  await expect(chosenLine(page).locator('code')).toHaveText(lines[number - 1]);
  expect(number).toBeGreaterThan(lines.findIndex((line) => line.includes('Raster finishing')));
  const [, y] = / Y(\S+)/.exec(lines.slice(0, number).findLast((line) => / Y/.test(line)));
  expect(Math.abs(y - 10)).toBeLessThan(0.5);

  const before = { picture: await app.drawn(), time: await page.getByRole('timer').innerText() };
  await page.getByRole('listbox').press('PageUp');
  await expect(page.getByRole('timer')).not.toHaveText(before.time);
  await expect.poll(async () => (await app.picture()).digest).not.toBe(before.picture.digest);

  await page.getByRole('listbox').press('End');
  await expect(chosenLine(page)).toHaveAttribute('aria-posinset', String(lines.length - 1));
  await expect(chosenLine(page)).toBeInViewport();
  expect(await page.getByRole('listbox').getByRole('option').count()).toBeLessThan(60);
  await page.getByLabel('Time in the program').fill('0');
  await expect(page.getByRole('listbox')).toContainText('Roughing');
});

test('the section reads out what is left, along X or Y', async ({ app, page }) => {
  await app.openRoof();
  await app.button('Section').click();
  const section = page.getByRole('region', { name: 'Section' });
  await expect(section).toContainText('Y 10.0');
  await app.button('Along Y').click();
  await page.getByLabel('Place of the section').fill('50');
  await expect(async () => {
    await section.locator('.u-over').hover({ position: { x: 200, y: 20 } });
    await section.locator('.u-over').hover();
    await expect(section).toContainText(/X 7\.5, Y 10\.0: 0\.0[01]\d mm/, { timeout: 1000 });
  }).toPass();
});
