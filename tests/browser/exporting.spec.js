import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { button, commandLine, open, test } from "./support.js";

const LINK = "lab=machines&jobs=8&step=8";

async function saved(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).first().click()]);
  return readFileSync(await file.path());
}

/** How many colours a picture has, once the browser has decoded it. */
const colours = (page, bytes, type) =>
  page.evaluate(async (url) => {
    const image = Object.assign(new Image(), { src: url });
    await image.decode();
    const context = /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(400, 300).getContext("2d"));
    context.drawImage(image, 0, 0, 400, 300);
    return new Set(new Uint32Array(context.getImageData(0, 0, 400, 300).data.buffer)).size;
  }, `data:image/${type};base64,${bytes.toString("base64")}`);

test("the stage and a chart export as pictures, and the run as CSV", async ({ page }) => {
  await open(page, `./#${LINK}`);
  const expectPictures = async (what) => {
    expect(await colours(page, await saved(page, `${what} as SVG`), "svg+xml")).toBeGreaterThan(30);
    expect(await colours(page, await saved(page, `${what} as PNG`), "png")).toBeGreaterThan(30);
  };
  await expectPictures("job by job");
  await button(page, "Share").click();
  await expectPictures("Stage");
  const rows = (await saved(page, "Run as CSV")).toString().trim().split("\n");
  const { panes } = JSON.parse(commandLine(["run", LINK, "--json"]));
  expect([rows.length, Number(rows.at(-1)?.split(",")[3])]).toEqual([1 + 8 * panes.length, panes.at(-1).metrics.makespan]);
});

test("two embeds step apart, and leave their host's history alone", async ({ page }) => {
  await open(page, `./#${LINK}`);
  await button(page, "Share").click();
  const snippet = await page.getByLabel("Embed snippet").inputValue();
  // The first screen stands in for a course page.
  await open(page, "./");
  await page.evaluate((html) => document.body.insertAdjacentHTML("afterbegin", html), snippet.repeat(2));
  const [first, second] = [0, 1].map((index) => page.frameLocator("iframe").nth(index));
  await expect(second.locator(".position")).toContainText("job 8 of 8");
  const entries = await page.evaluate(() => history.length);
  await first.getByRole("button", { name: "Previous arrival" }).click();
  await expect(first.locator(".position")).toContainText("job 7 of 8");
  await expect(second.locator(".position")).toContainText("job 8 of 8");
  expect(await page.evaluate(() => history.length)).toBe(entries);
});
