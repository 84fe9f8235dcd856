import { expect } from "@playwright/test";
import { box, button, catalog, game, loaded, open, test } from "./support.js";

for (const lab of catalog()) {
  test(`every preset of ${lab.id} fits a projector and a phone`, async ({ page }) => {
    await open(page, `./#lab=${lab.id}`);
    for (const preset of lab.presets) {
      await page.setViewportSize({ width: 1280, height: 720 });
      await page.getByLabel("Other examples").selectOption(preset.id);
      await loaded(page);
      await expect(page.locator(".story")).toBeVisible();
      if (!page.url().includes("mode=experiment")) {
        await page.evaluate(() => (scrollTo(0, 0), binsight.seek(Math.ceil(binsight.status().steps * 0.7))));
        for (const part of [".stage", ".transport"]) {
          await expect(page.locator(part), `${preset.id} ${part}`).toBeInViewport({ ratio: 1 });
        }
      }
      await page.setViewportSize({ width: 360, height: 740 });
      expect(await page.evaluate(() => document.documentElement.scrollWidth), preset.id).toBe(360);
    }
  });
}

test.describe("on a dense screen with reduced motion", () => {
  test.use({ deviceScaleFactor: 2, contextOptions: { reducedMotion: "reduce" } });

  test("canvases have every device pixel, and beats jump", async ({ page }) => {
    await open(page, "./#lab=bins&panes=one-choice&step=5", "Charts");
    const ratios = () => page.evaluate(() => [...document.querySelectorAll("canvas")].map((canvas) => canvas.width / canvas.clientWidth));
    await expect.poll(ratios).toEqual([2, 2, 2, 2]);
    await expect(page.locator(".offline")).toContainText("(exact)");
    await page.keyboard.press("Shift+ArrowRight");
    const distinct = await page.evaluate(async () => {
      const seen = new Set();
      for (let frame = 0; frame < 20; frame++) {
        await new Promise(requestAnimationFrame);
        seen.add(document.querySelector("canvas")?.toDataURL());
      }
      return seen.size;
    });
    expect(distinct).toBeLessThanOrEqual(2);
  });
});

test("pictures keep their height among many panes, in a frame and on a projector", async ({ page }) => {
  const links = ["multicast&panes=greedy,selective,selective,selective", "routing&mode=play", "spread&mode=play", "packing&mode=play"];
  const lowest = () => page.locator("canvas[data-stage]").evaluateAll((all) => Math.min(...all.map((canvas) => canvas.clientHeight)));
  for (const link of links) {
    for (const width of [360, 800]) {
      await page.setViewportSize({ width, height: 560 });
      await open(page, `./#lab=${link}&embed=1`);
      await expect.poll(lowest, { message: link }).toBeGreaterThan(85);
    }
  }
  await page.setViewportSize({ width: 1280, height: 720 });
  await open(page, "./#lab=multicast&mode=play");
  await page.getByRole("button", { name: "Present" }).click();
  await expect.poll(lowest).toBeGreaterThan(130);
});

test("on a phone, what a press opens comes into sight", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 640 });
  const pressAt = async (edge, control) => {
    await control.evaluate((element, block) => element.scrollIntoView({ block }), edge);
    const { top, bottom } = await box(control);
    expect(edge === "start" ? top : 640 - bottom).toBeLessThan(20);
    await control.click();
  };
  await open(page, "./#lab=routing&nodes=16&traffic=adversary&step=15");
  await pressAt("end", button(page, "Pseudocode"));
  await expect.poll(async () => (await box(page.locator(".side"))).top).toBeLessThan(330);
  await expect(button(page, "Pseudocode")).toBeInViewport();

  await pressAt("start", button(page, "See why").last());
  await expect(page.locator(".reasons .items").last()).toBeInViewport({ ratio: 0.99 });

  await game(page, "Write your own rule");
  await button(page, "Edit the rule").click();
  await pressAt("end", button(page, "Edit the rule"));
  await expect(page.getByRole("textbox", { name: "The rule", exact: true })).toBeInViewport();
});
