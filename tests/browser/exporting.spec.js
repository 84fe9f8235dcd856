import { expect } from "@playwright/test";
import { button, commandLine, downloaded, open, test, zoom } from "./support.js";

const LINK = "lab=machines&jobs=8&step=8";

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
  await open(page, `./#${LINK}`, "Charts");
  const expectPictures = async (what) => {
    expect(await colours(page, await downloaded(page, `${what} as SVG`), "svg+xml")).toBeGreaterThan(30);
    expect(await colours(page, await downloaded(page, `${what} as PNG`), "png")).toBeGreaterThan(30);
  };
  await expectPictures("job by job");
  await button(page, "Share").click();
  await expectPictures("Stage");
  const rows = (await downloaded(page, "Run as CSV")).toString().trim().split("\n");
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
  await first.getByRole("button", { name: "Back" }).click();
  await expect(first.locator(".position")).toContainText("job 7 of 8");
  await expect(second.locator(".position")).toContainText("job 8 of 8");
  expect(await page.evaluate(() => history.length)).toBe(entries);
});

test("an export has its title, the offline pane and the zoom", async ({ page }) => {
  await open(page, "./#lab=routing&requests=4&step=4&view.offline=shown", "Charts");
  await expect(page.locator(".pane-offline h2")).toHaveText("Best with hindsight");
  const title = await page.locator(".chart h2").first().innerText();
  expect((await downloaded(page, `${title} as SVG`)).toString()).toContain(title);
  const stage = async () => {
    await button(page, "Share").click();
    const svg = (await downloaded(page, "Stage as SVG")).toString();
    await page.keyboard.press("Escape");
    return svg;
  };
  const width = (svg) => {
    const across = [...svg.matchAll(/<circle cx="([^"]+)"/g)].map((circle) => Number(circle[1]));
    return Math.max(...across) - Math.min(...across);
  };
  const whole = await stage();
  expect(whole).toContain(">Best with hindsight<");
  await zoom(page, "in");
  expect(width(await stage()) / width(whole)).toBeCloseTo(1.5, 1);
});

test("a CSV file with Greek letters has the mark that Excel needs, and a plain one has none", async ({ page }) => {
  await open(page, "./#lab=machines&jobs=8&panes=assign-u");
  await button(page, "Share").click();
  expect((await downloaded(page, "Run as CSV")).toString()).toMatch(/^\ufeffstep,pane,.*Λ/s);
  await page.keyboard.press("Escape");
  await button(page, "Edit the input").click();
  expect((await downloaded(page, "Download CSV")).toString()).toMatch(/^size\n/);
});

test("where there is no clipboard, the snippet is selected and the dialog says so", async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(Navigator.prototype, "clipboard", { value: undefined }));
  await open(page, `./#${LINK}`);
  await button(page, "Share").click();
  await button(page, "Copy to embed").click();
  await expect(page.getByRole("alert")).toContainText("copy it yourself");
  await expect(page.getByLabel("Embed snippet")).toBeFocused();
});

test("a range of steps becomes a GIF that plays, and its making can be cancelled", async ({ page }) => {
  await open(page, "./#lab=machines");
  await button(page, "Share").click();
  await page.getByText("Animation for slides (GIF)").click();
  await page.getByLabel("Seconds").fill("61");
  await button(page, "Make the GIF").click();
  await expect(page.getByRole("alert")).toContainText("1 to 60 seconds");
  await page.getByLabel("Seconds").fill("60");
  await button(page, "Make the GIF").click();
  await expect(page.getByLabel("Frames made")).toHaveAttribute("max", "751");
  await button(page, "Cancel").click();

  for (const [label, text] of [["From step", "2"], ["To step", "4"], ["Seconds", "2"]]) await page.getByLabel(label).fill(text);
  const gif = await downloaded(page, "Make the GIF");
  const played = await page.evaluate(async (bytes) => {
    const decoder = new ImageDecoder({ data: new Uint8Array(bytes), type: "image/gif" });
    await decoder.tracks.ready;
    const painter = /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(960, 600).getContext("2d"));
    const frames = new Set();
    for (let frameIndex = 0; frameIndex < Number(decoder.tracks.selectedTrack?.frameCount); frameIndex++) {
      painter.drawImage((await decoder.decode({ frameIndex })).image, 0, 0);
      frames.add(painter.getImageData(0, 0, 960, 600).data.reduce((sum, value) => sum + value, 0));
    }
    return { count: decoder.tracks.selectedTrack?.frameCount, different: frames.size };
  }, [...gif]);
  expect(played.count).toBe(26);
  expect(played.different).toBeGreaterThan(8);
});
