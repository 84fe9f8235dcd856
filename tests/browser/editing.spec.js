import { expect } from "@playwright/test";
import { button, drop, open, sample, status, test, type } from "./support.js";

const makespan = async (page) => (await status(page)).panes[0].metrics.makespan;

const paste = (field, text) =>
  field.evaluate((input, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);

test("a table takes typing and a paste, undoes, and outlasts a change of algorithm and a reload", async ({ page }) => {
  await open(page, "./#lab=machines&workload=identical&machines=2&jobs=3&panes=greedy&step=3");
  await button(page, "Edit the input").click();
  await paste(page.getByLabel("Job 1, size"), "1,5\r\n2\r\n4\r\n");
  await expect.poll(() => makespan(page)).toBe(5.5);
  await type(page, "Job 3, size", "often");
  await expect(page.getByRole("alert")).toContainText("Job 3: size: “often” is not a number");
  await button(page, "Done").click();
  await button(page, "Edit the input").click();
  await expect(page.getByLabel("Job 3, size")).toHaveValue("often");
  expect(await makespan(page)).toBe(5.5);
  await type(page, "Job 3, size", "9");
  await expect.poll(() => makespan(page)).toBe(10.5);
  await button(page, "Undo").click();
  await expect(page.getByLabel("Job 3, size")).toHaveValue("4");
  await page.keyboard.press("Control+y");
  await expect.poll(() => makespan(page)).toBe(10.5);
  await page.getByLabel("Change pane 1").selectOption("least-loaded");
  await page.reload();
  await button(page, "Edit the input").click();
  await expect(page.getByLabel("Job 3, size")).toHaveValue("9");
});

test("nodes are added, dragged, linked and deleted, and a link gets a capacity", async ({ page }) => {
  await open(page, "./#lab=routing&network=ring&nodes=4&requests=6");
  await button(page, "Edit the input").click();
  await button(page, "Network").click();
  const [map, nodes, links] = ["", " circle", " g:first-child path"].map((part) => page.locator(`.drawing${part}`));
  await button(page, "Add nodes").click();
  await map.click();
  await expect(nodes).toHaveCount(5);
  await button(page, "Link").click();
  await nodes.nth(4).dragTo(nodes.nth(0));
  await expect(links).toHaveCount(5);
  await button(page, "Move").click();
  await nodes.nth(4).dragTo(map, { targetPosition: { x: 40, y: 40 } });
  await expect.poll(async () => Number(await nodes.nth(4).getAttribute("cx"))).toBeLessThan(60);
  await links.nth(4).click({ force: true });
  await type(page, "Capacity of 5–1", "2.5k");
  await button(page, "Delete").click();
  await nodes.nth(2).click();
  await expect(links).toHaveCount(3);
  await button(page, "Edges").click();
  await expect(page.getByLabel("Link 3, capacity")).toHaveValue("2500");
});

test("a table opens by drop, and a faulty one leaves it as it was", async ({ page }) => {
  await open(page, "./#lab=packing");
  await drop(page, "items.csv", "Week 3\nName;On;Peak\n<b>a</b>;5%;0,25\nb;10%;0,5\n");
  await expect(page.getByRole("status")).toContainText("Opened 2 items.");
  await drop(page, "worse.csv", "peak,on\n0.1,0.5\n0.1,7\n");
  await expect(page.getByRole("alert")).toContainText("worse.csv: line 3: on:");
  expect((await status(page)).steps).toBe(2);
});

test("the page views open by picker, with a preview and a choice of columns", async ({ page }) => {
  const buffer = Buffer.from(sample("traces/pageviews-bin-7.csv"));
  await open(page, "./#lab=spread");
  await page.getByLabel("Open a file…").setInputFiles({ name: "views.csv", mimeType: "text/csv", buffer });
  await expect(page.getByRole("status")).toContainText("91 items over 157 rounds");
  await expect(page.locator(".trace")).toContainText("405184");
  await page.getByLabel("Loads from").selectOption("views_adjusted");
  await button(page, "Read it this way").click();
  await expect(page.getByRole("status")).toContainText("loads “views_adjusted”");
});

test("an input that is too long for an address survives a reload, and Share offers the file", async ({ page }) => {
  await open(page, "./#lab=machines");
  await drop(page, "jobs.csv", `size\n${Array.from({ length: 60_000 }, (_, job) => Math.abs(Math.sin(job + 1))).join("\n")}`);
  await expect(page).toHaveURL(/#kept=/);
  await page.reload();
  await page.waitForFunction(() => window.binsight?.status().steps === 60_000);
  await button(page, "Share").click();
  await expect(button(page, "Download this scenario")).toBeVisible();
});

test("only the refused cell is marked, and closing the editor says that it waits", async ({ page }) => {
  await open(page, "./#lab=routing");
  await button(page, "Edit the input").click();
  await type(page, "Request 2, bandwidth", "-5x");
  await type(page, "Request 3, bandwidth", "2");
  await expect(page.locator("[aria-invalid]")).toHaveAccessibleName("Request 2, bandwidth");
  await button(page, "Done").click();
  await expect(page.locator(".banner")).toContainText("was refused, and is not in the run");
});
