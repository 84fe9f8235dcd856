import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { button, catalog, commandLine, open, status, test, type } from "./support.js";

const SWEEP = "lab=bins&seed=3&vary=bins:10,1000,1e9&trials=5&mode=experiment";

async function downloaded(page) {
  const download = page.waitForEvent("download");
  await button(page, "Download CSV").click();
  return readFileSync(await (await download).path(), "utf8");
}

for (const workers of [1, 3]) {
  test(`a sweep on ${workers} of the workers gives the command line's rows`, async ({ page }) => {
    await page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), workers);
    await open(page, `./#${SWEEP}`);
    await expect(page.locator(".progress")).toContainText("15 of 15 trials");
    expect(await downloaded(page)).toBe(commandLine(["sweep", SWEEP]));
    await expect(page.locator(".findings tr").last()).toContainText("binomial splitting; level counts");
  });
}

test("a trial opens in Watch with its numbers, and Back returns to the results", async ({ page }) => {
  await open(page, `./#${SWEEP}`);
  await expect(page.locator(".progress")).toContainText("15 of 15 trials");
  await expect(page.getByRole("button", { name: /Trial 4/ })).toBeDisabled();
  const row = (await downloaded(page)).split("\n").find((row) => row.startsWith("1000,1,greedy,3,"));
  await button(page, "1,000").click();
  await page.getByRole("button", { name: /Trial 4/ }).click();
  await expect(page.locator("canvas[data-stage]")).toHaveCount(2);
  const { max_load, gap, empty_bins } = (await status(page)).panes[1].metrics;
  expect(row).toContain(`,3,${max_load},${gap},${empty_bins},`);
  await page.goBack();
  await expect(page.locator(".progress")).toContainText("15 of 15 trials");
});

test("Cancel stops the workers at once, and keeps what is done", async ({ page }) => {
  await open(page, "./#lab=bins&bins=1000&vary=balls:10,1e9&trials=50&mode=experiment");
  await expect(page.locator(".progress")).toContainText(/[12] of 100 trials/);
  await button(page, "Cancel").click();
  await expect.poll(() => page.workers().length, { timeout: 4000 }).toBe(0);
  await expect(page.locator(".progress")).toContainText(/[12] of 100 trials, stopped/);
  await expect(button(page, "Continue")).toBeVisible();
});

test("every lab has an experiment, which can be edited and has a link", async ({ page }) => {
  await open(page, "./");
  for (const lab of catalog()) {
    await page.getByLabel("Lab", { exact: true }).selectOption(lab.id);
    await button(page, "Experiment").click();
    await type(page, "Trials", "2");
    await type(page, "Values", "3, 5 8");
    await expect(page.locator(".progress")).toContainText("6 of 6 trials");
    expect(await downloaded(page)).toBe(commandLine(["sweep", page.url()]));
  }
  await type(page, "Values", "3, lots");
  await expect(page.getByRole("alert")).toContainText('found "lots"');
});

test("the single file runs workers from file://", async ({ page }) => {
  await open(page, `${pathToFileURL("dist/binsight-offline.html")}#${SWEEP}`);
  await expect(page.locator(".progress")).toContainText("15 of 15 trials");
});
