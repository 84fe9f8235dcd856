// The golden runs, and a smoke test of every mode, in the browsers that are named: webkit, firefox or both.
// Playwright needs patched builds of those, so this speaks WebDriver itself.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { catalog, commandLine } from "./browser/support.js";

const [SITE, DRIVER] = [4818, 4819];

/** @type {Record<string, { command: string[], capabilities: object }>} */
const BROWSERS = {
  webkit: { command: ["xvfb-run", "--auto-servernum", "WebKitWebDriver", `--port=${DRIVER}`], capabilities: {} },
  firefox: { command: ["geckodriver", "--port", `${DRIVER}`], capabilities: { "moz:firefoxOptions": { args: ["-headless"] } } },
};

/** @param {string} path @param {object} [body] @returns {Promise<any>} */
async function call(path, body) {
  const request = { method: body ? "POST" : "DELETE", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(`http://127.0.0.1:${DRIVER}${path}`, request);
  const { value } = await response.json();
  assert.ok(response.ok, value?.message);
  return value;
}

class Tab {
  /** @param {string} session */
  constructor(session) {
    this.path = `/session/${session}`;
    this.visits = 0;
  }

  /** The value travels as JSON text, so that no driver can round a number. @param {string} expression */
  async evaluate(expression) {
    const text = await call(`${this.path}/execute/sync`, { script: `return (async () => JSON.stringify(await (${expression})))()`, args: [] });
    return text ? JSON.parse(text) : undefined;
  }

  /** @param {string} condition */
  async until(condition) {
    for (let tries = 0; !(await this.evaluate(`Boolean(window.binsight && ${condition})`)); tries++) {
      if (tries === 300) assert.fail(`never reached ${condition}: ${await this.evaluate("[location.hash, document.body.innerText]")}`);
      await pause(100);
    }
    assert.equal(await this.evaluate("document.querySelector('#crash').textContent"), "");
  }

  /** @param {string} words */
  shows(words) {
    return this.until(`document.body.innerText.includes(${JSON.stringify(words)})`);
  }

  /** Loads the page afresh, so that it has no part but those that the link asks for. @param {string} fragment */
  async visit(fragment) {
    await call(`${this.path}/url`, { url: `http://127.0.0.1:${SITE}/course/binsight/?visit=${this.visits++}#${fragment}` });
    await this.until("document.querySelector('#app:not(.starting) main')");
  }

  /** @param {string} xpath @returns {Promise<string>} */
  async find(xpath) {
    await this.until(`document.evaluate(${JSON.stringify(xpath)}, document, null, XPathResult.BOOLEAN_TYPE).booleanValue`);
    const element = await call(`${this.path}/element`, { using: "xpath", value: xpath });
    return `${this.path}/element/${Object.values(element)[0]}`;
  }

  /** @param {string} xpath */
  async click(xpath) {
    await call(`${await this.find(xpath)}/click`, {});
  }

  /** @param {string} name */
  press(name) {
    return this.click(`//*[self::button or self::summary][@aria-label="${name}" or normalize-space(text())="${name}"]`);
  }

  /** Types into a field, and presses Enter. @param {string} xpath @param {string} text */
  async type(xpath, text) {
    await call(`${await this.find(xpath)}/value`, { text: `${text}\uE007` });
  }

  /** @param {string} name @param {string} text An expression. */
  drop(name, text) {
    return this.evaluate(`{
      then(done) {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([${text}], "${name}"));
        done(dispatchEvent(Object.assign(new Event("drop"), { dataTransfer })));
      }
    }`);
  }
}

const FIRST_CHOICE = "//*[contains(@class, 'choices')]//button";
const fixture = (/** @type {string} */ path) => readFileSync(`tests/${path}`, "utf8");

/** @type {Record<string, (tab: Tab) => Promise<unknown>>} */
const CHECKS = {
  async "the gallery"(tab) {
    await tab.visit("");
    assert.ok(await tab.evaluate("document.querySelector('#too-old').hidden"));
    await tab.click("//a[contains(@href, 'lab=packing')]");
    await tab.press("Play");
    await tab.until("binsight.status().step > 1");
  },
  // The command line's reports are held to their fingerprints by tests/golden.rs.
  async "the golden runs"(tab) {
    for (const { scenario } of JSON.parse(fixture("golden.json"))) {
      const text = JSON.stringify(scenario);
      assert.deepEqual(await tab.evaluate(`binsight.run(${text})`), JSON.parse(commandLine(["run", "-", "--json"], text)), text);
    }
  },
  async "Watch, in every lab"(tab) {
    for (const { id } of catalog()) {
      await tab.visit(`lab=${id}`);
      const { panes } = await tab.evaluate("binsight.seek(binsight.status().steps).then(binsight.status)");
      assert.deepEqual(panes, JSON.parse(commandLine(["run", `lab=${id}`, "--json", "--summary"])).panes);
      await tab.until("document.querySelector('canvas[data-stage]').toDataURL().length > 5000");
    }
  },
  async "the panels and the offline answer"(tab) {
    await tab.visit("lab=machines&step=12");
    for (const [panel, words] of [["Charts", "(exact)"], ["Pseudocode", "Pseudocode"], ["All settings", "Seed"], ["Edit the input", "Done"]]) {
      await tab.press(panel);
      await tab.shows(words);
    }
  },
  async "Why it works"(tab) {
    await tab.visit("lab=machines&mode=why");
    await tab.until("document.querySelector('main math')?.getBoundingClientRect().width > 5");
    await tab.shows("It holds on this run");
  },
  async Experiment(tab) {
    await tab.visit("lab=bins&vary=d:1,2&trials=3&mode=experiment");
    await tab.shows("6 of 6 trials");
  },
  async "the three games"(tab) {
    await tab.visit("lab=machines&mode=predict");
    await tab.click(FIRST_CHOICE);
    await tab.shows("of 1 right");
    await tab.visit("lab=machines&mode=play");
    await tab.click(FIRST_CHOICE);
    await tab.shows("1 of 12 moves");
    await tab.visit("lab=machines&workload=identical&mode=adversary");
    await tab.type("//*[contains(@class, 'game')]//input", "2");
    await tab.until("binsight.status().step === 1");
  },
  async "a rule and a worst case"(tab) {
    await tab.visit("lab=machines&machines=3&jobs=7&panes=greedy");
    await tab.press("Try it");
    await tab.press("Write your own rule");
    await tab.until("document.querySelector('.outcome') && binsight.status().panes[1].metrics.makespan > 0");
    await tab.press("Try it");
    await tab.press("Find a worst case");
    await tab.until("document.querySelector('.finding .ratio b')");
  },
  async "a lesson and its writer"(tab) {
    await tab.visit("lesson=two-choices&stop=2");
    await tab.until("document.querySelector('article mfrac')?.getBoundingClientRect().height > 20");
    await tab.visit("write");
    await tab.press("Open as a lesson");
    await tab.shows("Next stop");
  },
  async "homework and marking"(tab) {
    await tab.visit("lesson=two-choices-homework");
    await tab.type("//section[@aria-label='Lesson']//input", "Ada");
    await tab.until("document.querySelector('canvas[data-stage]')");
    await tab.visit("mark");
    await tab.drop("ada.json", JSON.stringify(fixture("fixtures/version-1/hand-in.json")));
    await tab.until("document.querySelector('table')?.innerText.includes('Ada Lovelace')");
  },
  async "a large file"(tab) {
    await tab.visit("lab=hashing");
    await tab.drop("keys.txt", "Array.from({ length: 30000 }, (_, key) => `key-${key}`).join('\\n')");
    await tab.shows("Opened 30,000 keys");
  },
  async "a GIF"(tab) {
    await tab.visit("lab=machines&jobs=3");
    for (const name of ["Share", "Animation for slides (GIF)"]) await tab.press(name);
    // A real download would leave a file behind.
    await tab.evaluate("void (HTMLAnchorElement.prototype.click = function () { window.gif = Object.assign(new Image(), { src: this.href }); })");
    await tab.press("Make the GIF");
    await tab.until("window.gif?.naturalWidth === 960");
  },
  async "the address, once the browser's limit on history calls is used up"(tab) {
    await tab.visit("lab=bins");
    await tab.evaluate("Array.from({ length: 1100 }, () => { try { history.replaceState(null, ''); } catch { return 'refused'; } }).length");
    await tab.evaluate("binsight.seek(7)");
    await tab.until("location.hash.endsWith('step=7')");
  },
};

/** @param {string} name */
async function check(name) {
  const { command: [program, ...args], capabilities } = BROWSERS[name];
  // In a group of its own, so that the browser and its screen stop with it.
  const driver = spawn(program, args, { stdio: "ignore", detached: true });
  try {
    await pause(3000);
    const session = await call("/session", { capabilities: { alwaysMatch: capabilities } });
    const tab = new Tab(session.sessionId);
    await call(`${tab.path}/window/rect`, { width: 1280, height: 900 });
    for (const [what, run] of Object.entries(CHECKS)) {
      const fault = await run(tab).then(() => null, (error) => error.message.slice(0, 1500));
      console.log(`${name} ${session.capabilities.browserVersion}: ${what}: ${fault ? `FAILED: ${fault}` : "ok"}`);
      if (fault) process.exitCode = 1;
    }
    await call(tab.path);
  } finally {
    process.kill(-Number(driver.pid));
    await pause(1000);
  }
}

const server = spawn("node", ["tests/browser/server.js", `${SITE}`]);
try {
  for (const name of process.argv.slice(2)) await check(name);
} finally {
  server.kill();
}
