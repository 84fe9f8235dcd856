// A phone, with touches that the browser itself turns into taps, scrolls and pointer events.
import { expect } from "@playwright/test";
import { box, expectStep, open, pictures, placeOf, status, test } from "./support.js";

test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

/** Puts a finger on each path's start, and moves them together to their ends. @param {{ x: number, y: number }[][]} paths */
async function swipe(page, ...paths) {
  const screen = await page.context().newCDPSession(page);
  const at = (share) => paths.map(([from, to], id) => ({ id, x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) }));
  await screen.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: at(0) });
  for (let step = 1; step <= 8; step++) await screen.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: at(step / 8) });
  await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}

const scrolled = (page) => page.evaluate(() => scrollY);

test("taps open a lab, step it, move its timeline and pick a part of the picture", async ({ page }) => {
  await open(page, "./");
  await page.locator('.tile[href*="lab=packing"]').tap();
  await page.getByTitle("Next arrival").tap();
  await expectStep(page, 1);
  const { x, y, width, height } = await box(page.locator(".scrubber input"));
  await swipe(page, [{ x: x + width / 12, y: y + height / 2 }, { x: x + width, y: y + height / 2 }]);
  await expectStep(page, (await status(page)).steps);
  const link = await placeOf(page, /^Link 1/);
  await page.touchscreen.tap(link.x, link.y);
  await expect(page).toHaveURL(/select=/);
});

test("a finger on a job changes its size, and elsewhere on the picture it scrolls the page", async ({ page }) => {
  await open(page, "./#lab=machines&step=12");
  const job = await placeOf(page, /changes it/);
  const before = await scrolled(page);
  await swipe(page, [job, { x: job.x + 30, y: job.y - 60 }]);
  await expect(page).toHaveURL(/input=/);
  expect(await scrolled(page)).toBe(before);

  const { x, y } = await box(page.locator("canvas[data-stage]").first());
  await swipe(page, [{ x: x + 3, y: y + 90 }, { x: x + 3, y: y + 10 }]);
  await expect.poll(() => scrolled(page)).toBeGreaterThan(before);
});

test("two fingers zoom a map, and one then moves it", async ({ page }) => {
  await open(page, "./#lab=routing&step=5");
  const map = page.locator("canvas[data-stage]").first();
  await map.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await box(map);
  const off = (right, down = 0) => ({ x: x + width / 2 + right, y: y + height / 2 + down });
  await swipe(page, [off(-20), off(-100)], [off(20), off(100)]);
  await expect(map).toHaveClass(/zoomed/);
  expect(await page.evaluate(() => visualViewport?.scale)).toBe(1);
  const zoomed = await pictures(page);
  await swipe(page, [off(-120, -60), off(-20, -60)]);
  await expect.poll(() => pictures(page)).not.toEqual(zoomed);
});

test("a game is played by taps", async ({ page }) => {
  await open(page, "./#lab=machines");
  for (const name of ["Try it", "Your turn"]) await page.getByRole("button", { name }).first().tap();
  await page.locator(".choices button").first().tap();
  await expectStep(page, 1);
});
