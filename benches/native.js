// Benchmarks of the command line, and of the built files.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { catalog } from "../tests/browser/support.js";

const BINSIGHT = "target/release/binsight";
export const RING = "lab=multicast&network=ring&nodes=1000&joins=1000";

/** Prints the seconds that NetworkX takes for the requests of the report on its input. */
const NETWORKX = `
import json, sys, time, networkx
given = json.load(sys.stdin)["input"]
graph = networkx.Graph((edge["from"], edge["to"], {"weight": 1 + index % 7 / 10}) for index, edge in enumerate(given["network"]["edges"]))
start = time.perf_counter()
for request in given["requests"]:
    networkx.bidirectional_dijkstra(graph, *request["terminals"])
print(time.perf_counter() - start)`;

/** Runs its arguments after the first, which is the exit code to expect, and prints their processor seconds and peak kilobytes. Node cannot ask that of a child. */
const MEASURE = `
import os, subprocess, sys
_, status, used = os.wait4(subprocess.Popen(sys.argv[2:], stdout=subprocess.DEVNULL).pid, 0)
assert os.waitstatus_to_exitcode(status) == int(sys.argv[1])
print(used.ru_utime + used.ru_stime, used.ru_maxrss)`;

/** @param {string} program @param {string[]} args @returns {string} */
const output = (program, args, input = "") => execFileSync(program, args, { input, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 });

/** @param {string[]} args @returns {number[]} the quickest of three runs */
const measure = (args, exitCode = 0) =>
  [0, 1, 2].map(() => output("python3", ["-c", MEASURE, `${exitCode}`, BINSIGHT, "run", ...args]).split(" ").map(Number)).sort((a, b) => a[0] - b[0])[0];

export function routing() {
  const file = `${process.env.BINSIGHT_DATA ?? "../shared/data"}/zoo/Kdl.gml`;
  if (!existsSync(file)) return console.log("SKIPPED: zoo/Kdl.gml is absent; set BINSIGHT_DATA to the sample data's folder");
  const args = ["lab=routing&requests=20000&panes=assign-route", "--input", file];
  const [own] = measure(["--summary", ...args]);
  const peer = Number(output("python3", ["-c", NETWORKX], output(BINSIGHT, ["run", "--json", "--no-optimum", ...args])));
  console.log(`a request: ${(own * 50).toFixed(1)} µs, NetworkX ${(peer * 50).toFixed(0)} µs, ${(peer / own).toFixed(1)}×`);
}

export function scaling() {
  const sizes = { "bins&bins": 1e6, "hashing&slots": 1e5, "routing&requests": 1e4, "machines&jobs": 1e4, "balancing&items": 1e3, "packing&items": 1e3, "knapsack&items": 1e3, "admission&requests": 1e3, "multicast&joins": 5e3, "spread&items": 2e4, "queues&servers=1000&panes=best-of&jobs": 1e6 };
  for (const [link, size] of Object.entries(sizes)) {
    const [small, large] = [size, 10 * size].map((count) => measure(["--summary", `lab=${link}=${count}`]));
    console.log(`${link}=${size}: ${shown(small)}; ten times that: ${shown(large)}, ${(large[0] / small[0]).toFixed(1)}×`);
  }
}

export function download() {
  const gzipped = (/** @type {RegExp} */ names) => {
    const files = readdirSync("dist").filter((file) => names.test(file));
    return Math.round(files.reduce((sum, file) => sum + gzipSync(readFileSync(`dist/${file}`), { level: 9 }).length, 0) / 1000);
  };
  const [page, core] = [gzipped(/^index/), gzipped(/^app-.*(js|-core.wasm)$/)];
  console.log(`the page with its gallery: ${page} KB gzipped (${Math.round(readFileSync("dist/index.html").length / 1000)} KB plain); the core and its script: ${core}`);
  console.log(`before a link plays: ${catalog().map(({ id }) => `${id} ${page + core + gzipped(new RegExp(`-${id}.wasm`))}`).join(", ")}`);
  console.log(`later: ${["solver", "workers", "modes", "lessons", "readers", "interpreter"].map((part) => `${part} ${gzipped(new RegExp(part))}`).join(", ")}`);
  console.log(`all of it, for offline use: ${gzipped(/^(index|app-|interpreter-)/)}; the single file: ${gzipped(/offline/)}`);
  console.log(`the largest pieces of the ${readFileSync("target/sizes.txt", "utf8").split("\n")[0]}`);
}

const shown = (/** @type {number[]} */ [seconds, kilobytes]) => `${(seconds * 1000).toFixed(0)} ms, ${(kilobytes / 1024).toFixed(0)} MB`;

/** Inputs that are slow for their size, with their offline answers. */
export function hard() {
  const trees = [100, 400].map((nodes) => `lab=routing&network=grid&nodes=${nodes}&requests=40&terminals=4`);
  for (const link of [...trees, RING]) console.log(`${link}: ${shown(measure([link]))}`);
}

export function reports() {
  for (const link of ["lab=bins&bins=2.5e6", "lab=bins&bins=5e6&d=1&panes=greedy,greedy,greedy,greedy", "lab=machines&workload=unrelated&machines=20&jobs=1e5"]) {
    const args = [link, "--json", "--no-optimum"];
    const [megabytes, [, kilobytes]] = [output(BINSIGHT, ["run", ...args]).length / 2 ** 20, measure(args)];
    console.log(`${link}: a report of ${megabytes.toFixed(0)} MB takes ${(kilobytes / 1024).toFixed(0)} MB, ${(kilobytes / 1024 / megabytes).toFixed(1)}×`);
  }
}

export function files() {
  const list = (/** @type {string} */ entry) => `[${Array(Math.floor(15e6 / (entry.length + 1))).fill(entry)}]`;
  const inputs = {
    "legal, two choices a ball": `"params":{"bins":99},"input":{"choices":${list("[12,34]")}}`,
    "legal, 64 choices a ball": `"input":{"choices":${list(`[${Array(64).fill(0)}]`)}}`,
    "too many balls": `"input":{"choices":${list("[0]")}}`,
    "objects for balls": `"input":{"choices":${list('{"a":0}')}}`,
    "one huge ball": `"input":{"choices":[${list("0")}]}`,
    "a list for the parameters": `"params":${list("[]")}`,
  };
  for (const [name, members] of Object.entries(inputs)) {
    writeFileSync("target/large.json", `{"lab":"bins",${members}}`);
    console.log(`${name}: ${shown(measure(["--summary", "target/large.json"], name.startsWith("legal") ? 0 : 2))}`);
  }
}
