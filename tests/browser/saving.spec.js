import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { button, drop, open, status, test, type } from "./support.js";

const names = (page) => page.locator(".shelf input").evaluateAll((fields) => fields.map((field) => field.value));

test("scenarios are saved, renamed, duplicated, deleted with undo, and exported", async ({ page }) => {
  await open(page, "./#lab=bins&bins=17");
  await button(page, "Saved").click();
  await type(page, "Name", "<i>Week 1</i>");
  await type(page, "Rename <i>Week 1</i>", "Week 2");
  await button(page, "Duplicate Week 2").click();
  await button(page, "Delete Week 2").click();
  await expect.poll(() => names(page)).toEqual(["Week 2 (2)"]);
  await button(page, "Undo").click();
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, "Export all").click()]);
  await page.evaluate(() => localStorage.clear());
  await open(page, "./");
  await drop(page, "all.json", readFileSync(await file.path(), "utf8"));
  await expect(page.getByRole("status")).toContainText("Added 2 scenarios");
  await button(page, "Saved").click();
  await button(page, "Open Week 2").click();
  await expect.poll(async () => (await status(page)).steps).toBe(17);
});

test("what version 1 kept in the browser opens", async ({ page }) => {
  const [entry] = JSON.parse(readFileSync("tests/fixtures/version-1/saved.json", "utf8")).saved;
  await open(page, "./");
  await page.evaluate((text) => localStorage.setItem("binsight.saved.001798000000000.0000002a.0000", text), JSON.stringify(entry));
  await button(page, "Saved").click();
  await button(page, `Open ${entry.name}`).click();
  await expect.poll(async () => (await status(page)).steps).toBe(4);
});

test("two tabs that save under one name keep both", async ({ page, context }) => {
  const tabs = [page, await context.newPage()];
  for (const [index, tab] of tabs.entries()) {
    await open(tab, `./#lab=bins&bins=${10 + index}`);
    await button(tab, "Saved").click();
  }
  for (const [index, tab] of tabs.entries()) {
    await type(tab, "Name", "Mine");
    await expect(tabs[1 - index].locator(".shelf li")).toHaveCount(index + 1);
  }
  expect(await names(page)).toEqual(["Mine (2)", "Mine"]);
});

test("full storage is reported, and the file is offered", async ({ page }) => {
  await open(page, "./#lab=bins&bins=17");
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await button(page, "Saved").click();
  await type(page, "Name", "Mine");
  await expect(page.getByRole("alert")).toContainText("storage is full or blocked");
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, "Download this scenario").click()]);
  expect(JSON.parse(readFileSync(await file.path(), "utf8")).params.bins).toBe(17);
});
