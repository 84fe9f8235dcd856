import { expect } from "@playwright/test";
import { button, catalog, expectStep, open, pictures, show, status, test, type, zoom } from "./support.js";

test("the gallery opens a lab, and one press of Play runs it to the end", async ({ page }) => {
  await open(page, "./");
  await expect(page.locator(".tile svg circle").first()).not.toHaveCSS("fill", "rgb(0, 0, 0)");
  await page.getByRole("link", { name: /Does a second look/ }).click();
  await show(page, "Charts");
  await page.getByLabel("Speed").selectOption("All in 3 s");
  await button(page, "Play").click();
  await expectStep(page, 24);
  await expect(button(page, "Play")).toBeVisible();
  await expect(page.locator(".score b")).toHaveText(["4", "2"]);
  await expect(page.locator(".offline tr").last()).toHaveText("Offline optimum (exact)2");
});

test("keys step by arrival and by beat, and the pseudocode follows", async ({ page }) => {
  await open(page, "./#lab=bins", "Pseudocode");
  for (let press = 0; press < 3; press++) await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowLeft");
  await expectStep(page, 2);
  for (const line of [/^draw d bins at random/, "count the balls in each", "take the emptiest"]) {
    await page.keyboard.press("Shift+ArrowRight");
    await expect(page.locator(".code [aria-current]")).toHaveText(line);
  }
  await expect(page.locator(".stage")).toContainText("Ball 3 looks at bin");
  await page.keyboard.press("Shift+ArrowLeft");
  await expect(page).toHaveURL(/step=2&beat=2$/);
  await page.keyboard.press("End");
  await expectStep(page, 40);
  await page.keyboard.press("Home");
  await page.keyboard.press("Space");
  await expect(button(page, "Pause")).toBeVisible();
});

for (const { id: lab } of catalog()) {
  test(`a step of ${lab} is animated`, async ({ page }) => {
    await open(page, `./#lab=${lab}&step=5`);
    await page.getByLabel("Speed").selectOption("2 a second");
    const distinct = await page.evaluate(async () => {
      const seen = new Set();
      binsight.play();
      while (binsight.status().step < 7) {
        await new Promise(requestAnimationFrame);
        seen.add(document.querySelector("canvas")?.toDataURL());
      }
      return seen.size;
    });
    expect(distinct).toBeGreaterThan(8);
  });
}

test("the scrubber, its marks and the log all lead to their steps", async ({ page }) => {
  await open(page, "./#lab=routing&panes=assign-route", "Charts");
  await page.locator(".marks span", { hasText: "◆" }).first().click();
  await expect(page.locator(".stage")).toContainText("Λ doubles");
  const doubling = (await status(page)).step;
  await page.keyboard.press("n");
  await expect.poll(async () => (await status(page)).step).toBeGreaterThan(doubling);
  await page.getByRole("slider", { name: "Step" }).fill("50");
  await expect(page.locator(".log li")).toHaveCount(50);
  await page.locator(".log button").nth(8).click();
  await expectStep(page, 42);
});

test("panes are added, changed and removed without moving the others' numbers", async ({ page }) => {
  await open(page, "./#lab=bins&bins=500&step=300", "All settings");
  const before = (await status(page)).panes;
  await button(page, "+ Compare another").click();
  await button(page, "+ Compare another").click();
  await expect(page.locator("canvas[data-stage]")).toHaveCount(4);
  await expect(button(page, "+ Compare another")).toHaveCount(0);
  await page.getByLabel("Change pane 4").selectOption("one-choice");
  await button(page, "Remove pane 3").click();
  expect((await status(page)).panes).toEqual([...before, before[0]]);
});

test("a bad value is explained, and the scenario stays", async ({ page }) => {
  await open(page, "./#lab=bins&step=7", "All settings");
  await type(page, "Bins", "-3");
  await expect(page.getByRole("alert")).toContainText("Expected a whole number from 1");
  expect(await status(page)).toMatchObject({ step: 7, steps: 40 });
  await type(page, "Bins", "1e7");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await page.evaluate(() => binsight.seek(1e7));
  expect((await status(page)).panes[1].metrics.max_load).toBe(4);
});

test("an algorithm that does not apply says why, and the others run", async ({ page }) => {
  await open(page, "./#lab=machines&workload=unrelated&panes=assign-r,greedy&step=12");
  await expect(page.getByRole("alert")).toContainText("needs related machines");
  expect((await status(page)).panes.map((pane) => pane.metrics.makespan > 0)).toEqual([false, true]);
  await expect(page.getByRole("region", { name: "Best with hindsight" })).toBeVisible();
});

test("typed keys are hashed and looked up", async ({ page }) => {
  await open(page, "./#lab=hashing&slots=1", "All settings");
  await page.getByLabel("Your own keys").fill("ant\n<b>bee</b>\r\n\n cat \nant");
  await button(page, "Use these keys").click();
  await type(page, "Look a key up", "<b>bee</b>");
  await expect(page.locator(".stage")).toContainText("“<b>bee</b>” is found after 2 comparisons");
  await type(page, "Look a key up", "dog");
  await expect(page.locator(".stage")).toContainText("“dog” is known to be missing after 3 comparisons");
});

test("a map gives its numbers, zooms and pans", async ({ page }) => {
  await open(page, "./#lab=routing&panes=fewest-hops&step=60");
  const canvas = page.locator("canvas[data-stage]");
  await canvas.press("ArrowDown");
  await expect(page.locator(".tip")).toHaveText(/–.* carries \d+ of its capacity of 100, which is \d+%/);
  const [whole] = await pictures(page);
  await zoom(page, "in");
  await expect.poll(async () => (await pictures(page))[0] === whole).toBe(false);
  const [zoomed] = await pictures(page);
  await canvas.dragTo(canvas, { sourcePosition: { x: 200, y: 200 }, targetPosition: { x: 260, y: 240 } });
  await expect.poll(async () => (await pictures(page))[0] === zoomed).toBe(false);
  await zoom(page, "out");
  await expect.poll(async () => (await pictures(page))[0] === whole).toBe(true);
});

test("a long offline search can be cancelled, and ends in a labelled bound", async ({ page }) => {
  await open(page, "./#lab=routing&network=geometric&nodes=400&requests=2000&sizes=mixed&panes=fewest-hops&step=2000", "Charts");
  await button(page, "Cancel").click();
  await expect.poll(() => page.workers().length).toBe(0);
  await button(page, "Resume").click();
  await expect(page.locator(".offline tr").last()).toContainText("Offline lower bound≥", { timeout: 60_000 });
});
