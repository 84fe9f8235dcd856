import { expect } from "@playwright/test";
import { button, expectStep, open, pictures, readPart, test } from "./support.js";

const FULL_OF_MEANS = "./#lab=packing&mix=identical&items=200&overflow=0.001&panes=mean-fit&step=200";

test("a bin that breaks p is flagged, and the rate seen approaches the computed one", async ({ page }) => {
  await open(page, FULL_OF_MEANS);
  await expect(page.locator(".score")).toContainText("breaks p");
  await expect(page.locator(".offline")).not.toContainText("×");
  await readPart(page, /^Bin 1/);
  await expect(page.locator(".tip")).toContainText("overflow 44.1% (exact), above p");
  await expect(page.locator(".tip")).toContainText(/seen at 4[1-7](\.\d)?% of \d,\d{3} sampled instants/, { timeout: 30_000 });
});

test("items flicker until they are told to stand still", async ({ page }) => {
  await open(page, FULL_OF_MEANS);
  await expect(page.locator(".offline")).toContainText("(exact)");
  const [first] = await pictures(page);
  await expect.poll(async () => (await pictures(page))[0] === first).toBe(false);
  await page.getByLabel("Show items").selectOption("means");
  await page.evaluate(() => binsight.seek(200));
  const still = await pictures(page);
  await page.waitForTimeout(900);
  expect(await pictures(page)).toEqual(still);
});

test("a selection changes the close-up, and travels in the link", async ({ page }) => {
  await open(page, "./#lab=packing&view.traffic=means&step=30");
  const closeUp = () => page.locator("canvas[data-detail]").evaluate((canvas) => /** @type {HTMLCanvasElement} */ (canvas).toDataURL());
  await page.evaluate(() => binsight.seek(30));
  const latest = await closeUp();
  await (await readPart(page, /^Item 1 /)).press("Enter");
  await expect(page).toHaveURL(/select=0:item:0&step=30$/);
  await expect.poll(async () => (await closeUp()) === latest).toBe(false);
  const selected = await closeUp();
  await page.reload();
  await expect.poll(async () => (await closeUp()) === selected).toBe(true);
  await page.locator("canvas[data-stage]").first().click({ position: { x: 45, y: 60 } });
  await expect(page).toHaveURL(/select=0:bin:0/);
  await button(page, "Follow the latest item").click();
  await expect.poll(async () => (await closeUp()) === latest).toBe(true);
});

test("a thousand items play to the end", async ({ page }) => {
  await open(page, "./#lab=packing");
  await page.getByLabel("Preset").selectOption("thousand");
  await page.getByLabel("Speed").selectOption("All in 3 s");
  await button(page, "Play").click();
  await expectStep(page, 1000);
});

test("admission says when the input is outside the theorem, and gives a route's bracket", async ({ page }) => {
  await open(page, "./#lab=admission&requests=120&peak=30&on=0.25&panes=mean-greedy&step=120");
  await expect(page.locator(".warning")).toContainText("outside Theorem 6.2’s high-capacity condition");
  await (await readPart(page, /^Seattle: its worst-off connection overflows [\d.]+% to [\d.]+%/)).press("Enter");
  await expect(page).toHaveURL(/select=0:route:\d+/);
});
