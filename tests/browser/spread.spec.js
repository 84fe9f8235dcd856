import { expect } from "@playwright/test";
import { button, expectStep, open, status, test } from "./support.js";

test("it steps by round, by button and by key", async ({ page }) => {
  await open(page, "./#lab=spread&step=7");
  await button(page, "Next round").click();
  await expectStep(page, 30);
  await page.keyboard.press("]");
  await expectStep(page, 60);
  await page.keyboard.press("[");
  await expectStep(page, 30);
  await expect(page.locator(".position")).toContainText("round 1 of 5");
});

test("an algorithm that does not apply says why, and a wedged round is named", async ({ page }) => {
  await open(page, "./#lab=spread&demand=impossible&panes=even-split,lightest-first&step=2");
  await expect(page.locator(".sentences")).toContainText("Even split needs equal servers");
  await expect(page.locator(".sentences")).toContainText("Round 1 is wedged");
});

test("100,000 items on 50 servers run 20 rounds behind a progress bar", async ({ page }) => {
  test.slow();
  await open(page, "./#lab=spread&items=100000&buckets=50&rounds=20");
  await button(page, "To the end").click();
  await expect(page.locator(".chore progress")).toBeVisible();
  await expect.poll(async () => (await status(page)).step, { timeout: 90_000 }).toBe(2_000_000);
  const [heaviest, lightest] = (await status(page)).panes.map((pane) => pane.metrics.spread);
  expect(heaviest).toBeGreaterThan(100 * lightest);
});
