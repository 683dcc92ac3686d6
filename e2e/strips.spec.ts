import { expect, test } from './app.ts';

test('a wide-strip posture is chosen, shows its predicted strip, and is exported', async ({ app, page }) => {
  await page.getByRole('button', { name: 'Sculpted surface' }).click();
  await app.checked();
  await app.step('Cuts');
  await page.getByRole('button', { name: /finishing, tilted/ }).click();
  await page.getByRole('combobox', { name: 'Posture' }).selectOption('inclined');
  await app.button('Predicted strip').click();
  const caption = page.getByText(/^Leaning .* from square/);
  await expect(caption).toContainText(/Leaning 6\.0° .* strip [78][\d.]* mm wide under 0\.\d+ mm/);
  await expect(page.getByRole('img', { name: /^Material left across one pass/ })).toBeVisible();

  const before = await caption.textContent();
  await page.getByLabel('Place along X').press('Home');
  await expect(caption).not.toHaveText(before);
  await app.checked();
  expect(await app.program()).toMatch(/ A-?\d.* C-?\d/);
});
