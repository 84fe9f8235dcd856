import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { AxeBuilder } from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";

/** Every test also fails on a console error, a panic, or a request to another host. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => /^(http:\/\/127\.0\.0\.1|blob:|data:|file:)/.test(request.url()) || faults.push(request.url()));
    await use(page);
    expect(faults).toEqual([]);
  },
});

/** Waits until nothing is held back for a part of the program. */
export const loaded = (page) => page.waitForFunction(() => !document.documentElement.classList.contains("busy"));

/** Opens an address, and then the panels whose buttons have these names. */
export async function open(page, url, ...panels) {
  await page.goto(url);
  await page.waitForFunction(() => window.binsight);
  await loaded(page);
  await show(page, ...panels);
}

/** Opens those of the panels that are closed, and leaves the keyboard to the transport. */
export async function show(page, ...panels) {
  for (const name of panels) {
    if ((await button(page, name).getAttribute("aria-expanded")) === "false") await button(page, name).click();
    await loaded(page);
    await button(page, name).blur();
  }
}

/** Clicks a button in one of the page's menus, which it opens if need be. */
async function fromMenu(page, menu, name) {
  await page.locator("main").waitFor();
  await loaded(page);
  const closed = page.locator(`${menu} > button[aria-expanded=false]`);
  if (await closed.count()) await closed.click();
  await page.locator(`${menu} > .items, .actions`).getByRole("button", { name, exact: true }).click();
  await loaded(page);
}

export const game = (page, name) => fromMenu(page, ".games", name);

export const action = (page, name) => fromMenu(page, ".actions .menu", name);

export async function goTo(page, name) {
  await fromMenu(page, ".jumps", name);
  await page.keyboard.press("Escape");
}

export async function zoom(page, direction) {
  await page.locator("canvas[data-stage]").first().hover();
  await button(page, `Zoom ${direction}`).first().click();
}

export const status = (page) => page.evaluate(() => binsight.status());

export const expectStep = (page, step) => expect.poll(async () => (await status(page)).step).toBe(step);

/** The place and size of one element on the screen. */
export const box = (part) => part.evaluate((element) => element.getBoundingClientRect().toJSON());

export const pictures = (page) =>
  page.locator("canvas[data-stage]").evaluateAll((canvases) => canvases.map((canvas) => canvas.toDataURL()));

/** Walks the parts of a pane by keyboard until the tip matches, and returns the canvas. */
export async function readPart(page, pattern, pane = 0) {
  const canvas = page.locator("canvas[data-stage]").nth(pane);
  for (let press = 0; press < 200; press++) {
    await canvas.press("ArrowDown");
    if (pattern.test(await page.locator(".tip").innerText())) return canvas;
  }
  throw new Error(`no part matches ${pattern}`);
}

/** No violation of WCAG 2.2 AA, and nothing that makes the page scroll sideways. */
export async function expectAccessible(page) {
  await loaded(page);
  await expect(page.locator("main")).toBeVisible();
  const { violations } = await new AxeBuilder({ page }).withTags(["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]).analyze();
  expect(violations.flatMap((violation) => violation.nodes.map((node) => `${violation.id}: ${node.html}`)), page.url()).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth), page.url()).toBe(page.viewportSize().width);
}

export const button = (page, name) => page.getByRole("button", { name, exact: true });

export async function type(page, name, text) {
  const field = page.getByRole("textbox", { name }).first();
  await field.fill(text);
  await field.press("Enter");
}

export async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
}

export const commandLine = (args, input = "") =>
  execFileSync(process.env.BINSIGHT_PROGRAM ?? "target/release/binsight", args, { input, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 });

export const catalog = () => JSON.parse(commandLine(["list", "--json"])).labs;

/** A file of the public sample data, which is not part of the repository. Without it the test is skipped. */
export function sampleBytes(name) {
  const path = `${process.env.BINSIGHT_DATA ?? "../shared/data"}/${name}`;
  test.skip(!existsSync(path), `${name} is absent; set BINSIGHT_DATA to the sample data's folder`);
  return readFileSync(path);
}

export const sample = (name) => sampleBytes(name).toString();

export const paste = (field, text) =>
  field.evaluate((input, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);

/** The bytes of the file that a button downloads. */
export async function downloaded(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).first().click()]);
  return readFileSync(await file.path());
}

/** Where on the page the part with such a tip lies. */
export async function placeOf(page, tip) {
  await readPart(page, tip);
  const { x, y, width, height } = await box(page.locator(".spot:not(.large)"));
  return { x: x + width / 2, y: y + height / 2 };
}
