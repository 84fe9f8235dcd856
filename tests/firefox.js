// A smoke test in Firefox. Playwright needs a patched build of that, so this speaks WebDriver itself.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { setTimeout as pause } from "node:timers/promises";
import { catalog, commandLine } from "./browser/support.js";

const [SITE, DRIVER] = [4818, 4819];
const servers = [spawn("node", ["tests/browser/server.js", `${SITE}`]), spawn("geckodriver", ["--port", `${DRIVER}`], { stdio: "ignore" })];

/** @param {string} path @param {object} [body] @returns {Promise<any>} */
async function call(path, body) {
  const request = { method: body ? "POST" : "DELETE", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(`http://127.0.0.1:${DRIVER}${path}`, request);
  const { value } = await response.json();
  assert.ok(response.ok, value?.message);
  return value;
}

try {
  await pause(1500);
  const { sessionId } = await call("/session", { capabilities: { alwaysMatch: { "moz:firefoxOptions": { args: ["-headless"] } } } });
  const evaluate = (script) => call(`/session/${sessionId}/execute/sync`, { script: `return ${script}`, args: [] });
  const visit = async (fragment, condition) => {
    await call(`/session/${sessionId}/url`, { url: `http://127.0.0.1:${SITE}/course/binsight/#${fragment}` });
    for (let tries = 0; !(await evaluate(`window.binsight && ${condition}`)); tries++) {
      assert.ok(tries < 150, `${fragment} never reached ${condition}`);
      await pause(200);
    }
  };
  try {
    for (const { id } of catalog()) {
      await visit(`lab=${id}`, `binsight.status().lab == "${id}"`);
      const { panes } = await evaluate("binsight.seek(binsight.status().steps).then(binsight.status)");
      assert.deepEqual(panes, JSON.parse(commandLine(["run", `lab=${id}`, "--json", "--summary"])).panes);
      assert.ok(await evaluate("document.querySelector('canvas[data-stage]').toDataURL().length > 5000"), `${id} is blank`);
    }
    await visit("lab=bins&vary=d:1,2&trials=3&mode=experiment", "document.body.innerText.includes('6 of 6 trials')");
    await visit("lesson=two-choices&stop=2", "document.querySelector('article mfrac')?.getBoundingClientRect().height > 20");
    console.log("Firefox: every lab, an experiment and a lesson pass.");
  } finally {
    await call(`/session/${sessionId}`);
  }
} finally {
  servers.forEach((server) => server.kill());
}
