// Benchmarks in Chromium. Each gets a way to open the built site in a fresh page.
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { chromium } from "@playwright/test";
import sirv from "sirv";
import { button, catalog, game, loaded } from "../tests/browser/support.js";
import { RING } from "./native.js";

/** @typedef {(fragment: string, workers?: number) => Promise<import("@playwright/test").Page>} Opener */

/** Runs in the page before the app: times each animation frame's script, and finds the wasm memory. */
function instrument(workers) {
  const probe = { frames: /** @type {number[]} */ ([]), tasks: /** @type {number[]} */ ([]), megabytes: () => 0 };
  const [frame, instantiate] = [requestAnimationFrame, WebAssembly.instantiate];
  Object.assign(globalThis, { probe });
  globalThis.requestAnimationFrame = (callback) => {
    let start = 0;
    const id = frame((time) => {
      start = performance.now();
      callback(time);
    });
    // The next callback of the same frame also comes after the page's own updates, which are microtasks.
    frame(() => start && probe.frames.push(performance.now() - start));
    return id;
  };
  /** @type {any} */ (WebAssembly).instantiate = async (module, imports) => {
    const made = /** @type {any} */ (await instantiate(module, imports));
    const { memory } = (made.instance ?? made).exports;
    // A part has no memory of its own.
    if (memory) probe.megabytes = () => memory.buffer.byteLength / 2 ** 20;
    return made;
  };
  /** @type {any} */ (WebAssembly).instantiateStreaming = undefined;
  new PerformanceObserver((tasks) => probe.tasks.push(...tasks.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
  if (workers) Object.defineProperty(navigator, "hardwareConcurrency", { value: workers });
}

/** @param {(open: Opener) => Promise<void>} benchmark */
export async function inChromium(benchmark) {
  const server = createServer(sirv("dist", { dev: true })).listen(0, "127.0.0.1");
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
  await benchmark(async (fragment, workers) => {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.addInitScript(instrument, workers);
    await page.goto(`http://127.0.0.1:${/** @type {any} */ (server.address()).port}/#${fragment}`);
    await page.waitForFunction(() => window.binsight);
    return page;
  });
  await browser.close();
  server.close();
}

/** @param {Opener} open */
export async function balls(open) {
  const page = await open("");
  for (const power of [20, 22, 24]) {
    const [own, plain] = await page.evaluate(async (bins) => {
      const loop = () => {
        const loads = new Uint8Array(bins);
        let most = 0;
        for (let ball = 0; ball < bins; ball++) {
          const first = Math.floor(Math.random() * bins);
          const second = Math.floor(Math.random() * bins);
          most = Math.max(most, ++loads[loads[second] < loads[first] ? second : first]);
        }
        return most;
      };
      const run = () => binsight.run({ lab: "bins", params: { bins }, panes: [{ algorithm: "greedy" }] }, { summary: true });
      const best = [Infinity, Infinity];
      for (let round = 0; round < 10; round++) {
        await new Promise((resolve) => setTimeout(resolve, 100));
        const start = performance.now();
        await [run, loop][round % 2]();
        best[round % 2] = Math.min(best[round % 2], performance.now() - start);
      }
      return best;
    }, 2 ** power);
    console.log(`2^${power}: ${own.toFixed(0)} ms, plain JavaScript ${plain.toFixed(0)} ms, ${(plain / own).toFixed(2)}×`);
  }
}

/** @param {Opener} open */
export async function sweep(open) {
  const seconds = [];
  for (const workers of [1, 2]) {
    const page = await open("lab=bins&bins=1e4&balls=2e6&trials=200", workers);
    const start = performance.now();
    await button(page, "Experiment").click();
    await page.waitForFunction(() => document.body.textContent.includes("200 of 200 trials"), null, { polling: 50, timeout: 120_000 });
    seconds.push((performance.now() - start) / 1000);
    await page.close();
  }
  console.log(`one worker ${seconds[0].toFixed(1)} s, two ${seconds[1].toFixed(1)} s, ${(seconds[0] / seconds[1]).toFixed(2)}×`);
}

/** @param {Opener} open */
export async function stepBack(open) {
  const page = await open("lab=bins&bins=1e6&step=1000000");
  await page.waitForTimeout(2000);
  const times = await page.evaluate(async () => {
    const times = [];
    for (let step = 999_999; step > 999_960; step--) {
      const start = performance.now();
      await binsight.seek(step);
      times.push(performance.now() - start);
    }
    return times.sort((a, b) => a - b);
  });
  console.log(`median ${times[times.length >> 1].toFixed(0)} ms, worst ${times.at(-1)?.toFixed(0)} ms`);
}

/** @param {Opener} open */
export async function memory(open) {
  const large = await open("lab=bins&bins=1e7");
  console.log(`10⁷ bins: ${await large.evaluate("binsight.seek(1e7).then(probe.megabytes)")} MB`);
  await large.close();
  const four = await open(`lab=bins&bins=${2 ** 24}&panes=${Array(4).fill("index-greedy")}`);
  console.log(`four index-greedy panes on 2²⁴ bins: ${await four.evaluate("binsight.seek(2 ** 23).then(() => binsight.seek(2 ** 24)).then(() => binsight.seek(9)).then(probe.megabytes)")} MB`);
  await four.close();
  const [page, labs] = [await open(""), catalog()];
  for (let change = 1; change <= 100; change++) {
    await page.evaluate((lab) => binsight.load({ lab }).then(() => binsight.seek(binsight.status().steps)), labs[change % labs.length].id);
    if ([20, 60, 100].includes(change)) console.log(`after ${change} changes of lab: ${await page.evaluate("probe.megabytes()")} MB`);
  }
}

/** @param {Opener} open */
export async function frames(open) {
  let [played, within, most] = [0, 0, 0];
  for (const lab of catalog()) {
    const page = await open(`lab=${lab.id}`);
    for (const preset of lab.presets) {
      await page.getByLabel("Other examples").selectOption(preset.id);
      await loaded(page);
      if (page.url().includes("mode=experiment")) continue;
      await page.evaluate("binsight.seek(binsight.status().steps >> 1)");
      await page.waitForTimeout(300);
      await page.evaluate("probe.frames.length = probe.tasks.length = 0, binsight.play()");
      await page.waitForTimeout(1200);
      /** @type {[number[], number[], number]} */
      const [times, tasks, megabytes] = await page.evaluate("[probe.frames, probe.tasks, probe.megabytes()]");
      const usual = times.sort((a, b) => a - b)[Math.floor(0.95 * times.length)];
      [played, most] = [played + 1, Math.max(most, megabytes)];
      if (usual < 8 && tasks.length === 0) within++;
      else console.log(`${lab.id}/${preset.id}: 95% under ${usual.toFixed(1)} ms, longest task ${Math.max(...tasks, ...times).toFixed(0)} ms`);
    }
    await page.close();
  }
  console.log(`${within} of ${played} presets have 95% of frames under 8 ms and no task over 50 ms; most memory ${most} MB`);
}

/** @param {Opener} open */
export async function rule(open) {
  const source = "fn score(job, machine) { machine.load + machine.added }";
  const page = await open("lab=machines");
  const [first, later] = await page.evaluate(async (source) => {
    const scenario = { lab: "machines", params: { machines: 4, jobs: 10_000 }, panes: [{ algorithm: "rule", source }] };
    const times = [];
    for (let run = 0; run < 2; run++) {
      const start = performance.now();
      await binsight.run(scenario, { summary: true });
      times.push(performance.now() - start);
    }
    return times;
  }, source);
  console.log(`10,000 decisions among four machines: ${first.toFixed(0)} ms with the interpreter's download, then ${later.toFixed(0)} ms`);

  await game(page, "Write your own rule");
  await page.locator(".outcome").first().waitFor();
  const delays = await page.locator("textarea").evaluate(async (/** @type {HTMLTextAreaElement} */ area) => {
    const makespan = () => binsight.status().panes[1].metrics.makespan;
    const times = [];
    for (let edit = 0; edit < 9; edit++) {
      const [start, before] = [performance.now(), makespan()];
      area.value = `fn score(job, machine) { ${edit % 2 ? "" : "-"}machine.load }`;
      area.dispatchEvent(new InputEvent("input", { bubbles: true }));
      while (makespan() === before) await new Promise(requestAnimationFrame);
      times.push(performance.now() - start);
    }
    return times;
  });
  const hostile = { "an endless loop": "loop { sqrt(2) }", "copying 7,000 numbers for ever": "let a = []; a.pad(7000, 1); loop { let b = a }" };
  for (const [name, body] of Object.entries(hostile)) {
    const scenario = { lab: "machines", panes: [{ algorithm: "rule", source: `fn score(a, b) { ${body} }` }] };
    const time = await page.evaluate(async (scenario) => {
      const start = performance.now();
      await binsight.load(scenario);
      return performance.now() - start;
    }, scenario);
    console.log(`${name} is stopped in ${time.toFixed(0)} ms`);
  }
  console.log(`from a key to the new run: at worst ${Math.max(...delays).toFixed(0)} ms`);
}

/** @param {Opener} open */
export async function worst(open) {
  for (const settings of ["machines=3&jobs=7", "machines=4&jobs=13", "workload=unrelated&machines=4&jobs=4"]) {
    const page = await open(`lab=machines&panes=greedy&${settings}`);
    const start = performance.now();
    await game(page, "Find a worst case");
    const ratio = await page.locator(".finding .ratio b").innerText();
    console.log(`${settings}: ${ratio} in ${((performance.now() - start) / 1000).toFixed(1)} s`);
    await page.close();
  }
}

/** @param {Opener} open */
export async function ring(open) {
  const start = performance.now();
  const page = await open(RING);
  await page.evaluate(() => binsight.seek(1000));
  console.log(`${RING}: the last step is drawn after ${((performance.now() - start) / 1000).toFixed(1)} s`);
}

/** @param {Opener} open */
export async function freezes(open) {
  const lesson = (/** @type {string} */ text) => `# Long\n\n## One\n\n${text}\n\`\`\`binsight\nlab=bins\n\`\`\`\n`;
  const lines = (/** @type {number} */ length, /** @type {(index: number) => string} */ line) => Array.from({ length }, (_, index) => line(index)).join("\n");
  const files = [
    ["200,000 keys", "hashing", lines(200_000, (key) => `key-${((key * 2654435761) % 2 ** 32).toString(36)}`), ".banner:has-text('Opened')"],
    ["60,000 formulas", "bins", lesson("$x^2$ ".repeat(60_000)), "article math"],
    ["60,000 table rows", "bins", lesson(`|a|b|\n|-|-|\n${"|1|2|\n".repeat(60_000)}`), "article td"],
    ["a trace of 200,000 rows", "spread", `round,item,load\n${lines(200_000, (row) => `${Math.floor(row / 2000)},page-${row % 2000},${row % 97}`)}`, ".banner"],
    ["15 MB of scenario", "bins", `{"lab":"bins","params":{"bins":99},"input":{"choices":[${Array(1_875_000).fill("[12,34]")}]}}`, ".position:has-text('1,875,000')"],
  ];
  for (const [name, lab, text, sign] of files) {
    const page = await open(`lab=${lab}`);
    writeFileSync("target/large.txt", text);
    await page.evaluate("probe.tasks.length = 0");
    await page.locator("input[type=file]").setInputFiles("target/large.txt");
    await page.locator(sign).filter({ hasNotText: "Reading" }).first().waitFor({ timeout: 120_000 });
    await page.waitForTimeout(1000);
    console.log(`${name}: the longest task takes ${await page.evaluate("Math.max(50, ...probe.tasks).toFixed(0)")} ms`);
    await page.close();
  }
}
