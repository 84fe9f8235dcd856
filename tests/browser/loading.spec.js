// What is downloaded when, and what happens while a part is late or missing.
import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test as plain } from "@playwright/test";
import { button, catalog, commandLine, expectStep, loaded, open, status, test } from "./support.js";

const gzipped = (file) => gzipSync(readFileSync(`dist/${file}`), { level: 9 }).length;

/** Holds back the parts whose names match, until the function that it returns is called. */
async function holdBack(page, names) {
  let release = () => {};
  const released = new Promise((resolve) => (release = () => resolve(undefined)));
  await page.route(new RegExp(`-(${names})\\.wasm$`), (route) => released.then(() => route.continue()));
  return release;
}

test.describe("with no script at all", () => {
  test.use({ javaScriptEnabled: false });

  test("the gallery is there with its pictures, in under 100 KB", async ({ page }) => {
    await page.goto("./");
    await expect(page.locator('.tile[href*="lab="] svg:visible')).toHaveCount(catalog().length);
    expect(gzipped("index.html")).toBeLessThan(100_000);
  });
});

test("a card that is clicked before the program has arrived opens its lab", async ({ page }) => {
  const release = await holdBack(page, "core");
  await page.goto("./");
  await button(page, "Homework").click();
  await expect(page.locator("#homework")).toBeInViewport();
  await page.locator('.tile[href*="lab=packing"]').click();
  await expect(page.getByText("Loading Binsight…")).toBeVisible();
  await expect(page.locator(".gallery")).toBeHidden();
  release();
  await expect(page.locator("canvas[data-stage]").first()).toBeVisible();
  await page.getByLabel("Lab", { exact: true }).selectOption("");
  await expect(page.locator(".gallery")).toBeVisible();
});

test("every lab's link plays to its verdict on the core and that lab alone, which are under 750 KB", async ({ context }) => {
  for (const { id } of catalog()) {
    const page = await context.newPage();
    await holdBack(page, `(?!core|${id})[a-z]+`);
    await open(page, `./#lab=${id}`);
    await button(page, "Play").click();
    await expect.poll(async () => (await status(page)).step).toBeGreaterThan(0);
    await page.evaluate(() => binsight.seek(binsight.status().steps));
    await expect(page.locator(".caption").first()).not.toBeEmpty();
    await expect(page.locator("#crash")).toBeEmpty();
    const needed = readdirSync("dist").filter((file) => new RegExp(`^index|^app-.*(js|-core.wasm|-${id}.wasm)$`).test(file));
    expect(needed).toHaveLength(4);
    expect(needed.reduce((sum, file) => sum + gzipped(file), 0), id).toBeLessThan(750_000);
    await page.close();
  }
});

test("while a part is late the run still steps, and what was asked for then happens in its order", async ({ page }) => {
  const release = await holdBack(page, "modes");
  await open(page, "./#lab=bins");
  for (const name of ["Charts", "Pseudocode"]) await button(page, name).click();
  await expect(page.locator("html")).toHaveClass(/busy/);
  await page.getByTitle("Next arrival").click();
  await expectStep(page, 1);
  release();
  await expect(page.locator(".panel")).toHaveCount(2);
  await expect(page.locator(".panel").first()).toContainText("Pseudocode");
  await expect(page.locator("html")).not.toHaveClass(/busy/);
});

test("what is asked of the old lab while a new one is loading never reaches the new one", async ({ page }) => {
  const release = await holdBack(page, "routing");
  await open(page, "./#lab=bins");
  await page.getByLabel("Lab", { exact: true }).selectOption("routing");
  await page.getByLabel("Other examples").selectOption({ label: "A bad day for one choice" });
  await page.locator(".sliders input").first().press("ArrowRight");
  release();
  await loaded(page);
  const { panes } = await page.evaluate(() => binsight.seek(binsight.status().steps).then(binsight.status));
  const firstPreset = catalog().find((lab) => lab.id === "routing").presets[0].id;
  expect(panes).toEqual(JSON.parse(commandLine(["run", `routing/${firstPreset}`, "--json", "--summary"])).panes);
  await expect(page.locator("#crash")).toBeEmpty();
});

test("an experiment's trials are recorded at once while a part is late, so none can land in the next experiment", async ({ page }) => {
  const release = await holdBack(page, "routing");
  await open(page, "./#lab=bins&bins=1e4&balls=2e6&trials=60&mode=experiment");
  await page.getByLabel("Lab", { exact: true }).selectOption("routing");
  await expect(page.locator(".progress")).toContainText("60 of 60 trials", { timeout: 30_000 });
  await expect(page.locator("html")).toHaveClass(/busy/);
  release();
  await expect(page).toHaveURL(/lab=routing/);
});

test("a script's calls keep their order while a lab is loading", async ({ page }) => {
  await open(page, "./#lab=bins");
  const reached = await page.evaluate(() => (binsight.load({ lab: "machines" }), binsight.seek(5).then(binsight.status)));
  expect(reached).toMatchObject({ lab: "machines", step: 5 });
});

// Not the usual `test`, since a missing file is an error in the console.
plain("a part that cannot be had is named as the cause, nothing is lost, and a second try works", async ({ page }) => {
  await page.route(/-(modes|solver|spread)\.wasm$/, (route) => route.fulfill({ status: 404 }));
  await open(page, "./#lab=machines&step=3");
  await button(page, "Experiment").click();
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
  await page.getByLabel("Lab", { exact: true }).selectOption("spread");
  await expect(page.locator("html")).not.toHaveClass(/busy/);
  expect(await status(page)).toMatchObject({ lab: "machines", step: 3 });
  await expect(page.getByLabel("Lab", { exact: true })).toHaveValue("machines");
  await page.unrouteAll();
  await button(page, "Experiment").click();
  await expect(page.locator(".progress")).toContainText(/(\d+) of \1 trials/);
});

test("a browser that is too old is told so", async ({ page }) => {
  await page.addInitScript(() => (CSS.supports = () => false));
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText(/too old.*Safari 16/s);
});

test("a write to the address that the browser refuses is made again", async ({ page }) => {
  await open(page, "./#lab=bins");
  for (const [step, refusal] of /** @type {const} */ ([[3, "throw new DOMException('too many', 'SecurityError')"], [4, ""]])) {
    await page.evaluate(`history.replaceState = () => { ${refusal} }; binsight.seek(${step})`);
    await page.evaluate("delete history.replaceState");
    await expect(page).toHaveURL(new RegExp(`step=${step}$`));
  }
});

test("a lesson of thousands of formulas and rows is shown in parts, with nothing left out", async ({ page }) => {
  await open(page, "./#lab=bins");
  const rows = Array.from({ length: 1500 }, (_, row) => `| ${row} | x |\n`).join("");
  const lesson = `# Long\n\n## One\n\n${"$x^2$ ".repeat(600)}\n\n| a | b |\n| - | - |\n${rows}\n\`\`\`binsight\nlab=bins\n\`\`\`\n`;
  await page.locator("input[type=file]").setInputFiles({ name: "long.md", mimeType: "text/markdown", buffer: Buffer.from(lesson) });
  const parts = page.getByLabel("Part of the text");
  await parts.waitFor();
  const found = { formulas: 0, rows: /** @type {string[]} */ ([]) };
  for (let index = 0; index < (await parts.locator("option").count()); index++) {
    await parts.selectOption({ index });
    found.formulas += await page.locator("article math").count();
    found.rows.push(...(await page.locator("article tr:not(.head)").allTextContents()));
  }
  expect(found).toEqual({ formulas: 600, rows: Array.from({ length: 1500 }, (_, row) => `${row}x`) });
});
