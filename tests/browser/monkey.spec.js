import { expect } from "@playwright/test";
import { catalog, open, test } from "./support.js";

const MOVES = Number(process.env.BINSIGHT_MONKEY_MOVES ?? 80);
const TYPED = ["", "0", "1", "2", "7", "0.5", "-1", "1e99", "1,5", "abc", "<b>", "1, 2", "40"];
const MODES = ["watch", "watch", "why", "predict", "play", "adversary", "experiment"];
const KEYS = [" ", "ArrowRight", "ArrowLeft", "ArrowDown", "Enter", "End", "Home", ".", ",", "n", "]", "Escape", "Tab", "PageDown", "Control+z"];

/** Lehmer's generator, so that a failure can be repeated. */
const dice = (seed) => (sides) => (seed = (seed * 48271) % 2147483647) % sides;

/** Runs in the page: uses one of the controls that are on show, as a person would. @param {any[]} draws */
function useControl(draws) {
  const [draw, text] = draws;
  const root = document.querySelector("dialog[open]") ?? document;
  const usable = (control) => control.checkVisibility() && !control.disabled && !control.readOnly && control.type !== "file" && control.ariaLabel !== "Lab";
  const controls = [...root.querySelectorAll("button, select, input, textarea, summary")].filter(usable);
  // Kinds first, or a long table or log would get nearly every draw.
  const kinds = [...new Set(controls.map((control) => control.closest("section, header, form, .toolbar")))];
  const near = controls.filter((control) => control.closest("section, header, form, .toolbar") === kinds[draw % kinds.length]);
  const control = /** @type {any} */ (near[Math.floor(draw / 97) % near.length]);
  if (!control?.matches("select, input, textarea")) return control?.click();
  control.value = control.options?.[draw % control.options.length].value ?? (control.type === "range" ? draw % (Number(control.max) + 1) : text);
  for (const name of ["input", "change"]) control.dispatchEvent(new Event(name, { bubbles: true }));
}

/** Where a monkey starts. Beyond the labs it now and then goes back there, and in a lab to another mode. */
const STARTS = [...catalog().map((lab) => `lab=${lab.id}`), "lesson=prices", "lesson=two-choices-homework", "write", "mark"];

for (const [index, home] of STARTS.entries()) {
  test(`a monkey at ${home} causes no panic, error or freeze`, async ({ page }) => {
    test.setTimeout(60_000 + 400 * MOVES);
    const roll = dice(1_000_003 * (index + 1) + Number(process.env.BINSIGHT_MONKEY_SEED ?? 0));
    const pick = (list) => list[roll(list.length)];
    const drag = async () => {
      const { width, height } = page.viewportSize() ?? { width: 1, height: 1 };
      await page.mouse.move(roll(width), 120 + roll(height - 120));
      await page.mouse.down();
      if (roll(2)) await page.mouse.move(roll(width), 120 + roll(height - 120), { steps: 2 });
      await page.mouse.up();
    };
    const control = () => page.evaluate(useControl, [roll(1_000_000), pick(TYPED)]);
    const key = () => page.keyboard.press(pick(KEYS));
    const rarer = [
      // A window that fills the screen cannot be resized.
      () => page.evaluate(() => document.fullscreenElement && document.exitFullscreen()).then(() => page.setViewportSize({ width: 320 + roll(1200), height: 400 + roll(500) })),
      () => page.evaluate((fragment) => (location.hash = fragment), home.startsWith("lab=") ? `${home}&mode=${pick(MODES)}` : home),
      () => page.evaluate(() => history.length > 4 && navigation.currentEntry?.index && history.back()),
    ];
    await open(page, `./#${home}`);
    for (let move = 0; move < MOVES; move++) {
      const start = Date.now();
      await pick([control, control, control, control, control, key, key, drag, pick(rarer)])();
      expect(await page.locator("#crash").textContent(), `move ${move} at ${page.url()}`).toBe("");
      expect(Date.now() - start, `move ${move} at ${page.url()}`).toBeLessThan(10_000);
    }
  });
}
