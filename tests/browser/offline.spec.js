import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { resolve } from "node:path";
import { expect, test as plain } from "@playwright/test";
import sirv from "sirv";
import { button, open, test, type } from "./support.js";

// Not the usual `test`, since a network that is gone is an error in the console.
plain("after one visit it runs with its server gone, and it picks up a new build", async ({ page }, { outputDir }) => {
  cpSync("dist", outputDir, { recursive: true });
  const server = createServer(sirv(outputDir, { dev: true }));
  const start = (port) => new Promise((done) => server.listen(port, "127.0.0.1", () => done(/** @type {any} */ (server.address()).port)));
  const stop = () => new Promise((done) => server.close(done).closeAllConnections());
  const reload = () => page.reload().then(() => page.waitForFunction(() => window.binsight));
  const port = await start(0);
  await open(page, `http://127.0.0.1:${port}/#lab=bins&vary=d:1,2&trials=3&mode=experiment`);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await stop();
  await reload();
  await expect(page.locator(".progress")).toContainText("6 of 6 trials");

  const renamed = (text) => text.replaceAll("app-", "app-0");
  for (const file of readdirSync(outputDir).filter((file) => file.startsWith("app-"))) renameSync(`${outputDir}/${file}`, `${outputDir}/${renamed(file)}`);
  const html = readFileSync(`${outputDir}/index.html`, "utf8");
  writeFileSync(`${outputDir}/index.html`, renamed(html).replace("<body>", '<body data-build="next">'));
  await start(port);
  await reload();
  await stop();
  await reload();
  await expect(page.locator("body")).toHaveAttribute("data-build", "next");
  await expect(page.locator(".progress")).toContainText("6 of 6 trials");
});

test("the single file teaches a lesson, and shares by the address that it is given", async ({ page }) => {
  await open(page, `file://${resolve("dist/binsight-offline.html")}#lesson=two-choices&stop=2`);
  await expect(page.locator("article mfrac")).toBeVisible();
  await button(page, "Share").click();
  await expect(page.getByLabel("Link", { exact: true })).toHaveCount(0);
  await type(page, "Site address", "example.org/lab/");
  await expect(page.getByLabel("Link", { exact: true })).toHaveValue("https://example.org/lab/#v=1&lesson=two-choices&stop=2");
  await expect(page.getByLabel("Embed snippet")).toHaveValue(/src="https:\/\/example.org\/lab\/#v=1&amp;lab=bins.*embed=1/);
  await expect(page.locator(".qr")).toBeVisible();
});
