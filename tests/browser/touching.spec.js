// The input is changed on the picture itself.
import { expect } from "@playwright/test";
import { button, commandLine, open, placeOf, readPart, status, test } from "./support.js";

const input = (page) => JSON.parse(commandLine(["run", page.url(), "--json", "--no-optimum"])).input;

async function openAtTheEnd(page, lab) {
  await open(page, "./");
  await page.locator(`a.tile[href*="lab=${lab}"]`).click();
  await page.locator("canvas[data-stage]").first().waitFor();
  await page.evaluate(() => binsight.seek(binsight.status().steps));
}

for (const lab of ["machines", "packing", "balancing", "knapsack", "routing", "admission", "multicast"]) {
  test(`a number is dragged in ${lab}, the run follows at once, and one Undo takes it back`, async ({ page }) => {
    await openAtTheEnd(page, lab);
    const before = input(page);
    const { x, y } = await placeOf(page, /changes it/);
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 60, y - 60, { steps: 6 });
    await expect(button(page, "Undo")).toBeVisible();
    await page.mouse.up();
    await expect.poll(() => input(page)).not.toEqual(before);
    const { panes } = JSON.parse(commandLine(["run", page.url(), "--json", "--summary"]));
    expect((await status(page)).panes).toEqual(panes);
    await button(page, "Undo").click();
    await expect.poll(() => input(page)).toEqual(before);
  });
}

test("a job's size is changed by keyboard", async ({ page }) => {
  await openAtTheEnd(page, "machines");
  const before = input(page);
  await (await readPart(page, /changes it/)).press("Shift+ArrowUp");
  await expect.poll(() => input(page)).not.toEqual(before);
});

for (const lab of ["routing", "admission"]) {
  test(`a blank network in ${lab} takes a request by a click on each end`, async ({ page }) => {
    await openAtTheEnd(page, lab);
    for (const name of ["Edit the input", "Network", "Start blank", "Done"]) await button(page, name).click();
    await expect.poll(async () => (await status(page)).steps).toBe(0);
    const ends = [await placeOf(page, /^B\b[^]*two nodes/), await placeOf(page, /^A\b[^]*two nodes/)];
    for (const { x, y } of ends) await page.mouse.click(x, y);
    await expect.poll(() => status(page)).toMatchObject({ step: 1, steps: 1 });
    await expect.poll(() => input(page).requests[0]?.terminals).toEqual([1, 0]);
  });
}
