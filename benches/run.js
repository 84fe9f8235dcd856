// Prints every figure of docs/measurements.md's benchmark, or those that are named.
import { download, files, hard, reports, routing, scaling } from "./native.js";
import { balls, frames, freezes, inChromium, memory, ring, rule, stepBack, sweep, worst } from "./page.js";

/** @type {Record<string, () => unknown>} */
const BENCHMARKS = {
  download,
  balls: () => inChromium(balls),
  routing,
  rule: () => inChromium(rule),
  worst: () => inChromium(worst),
  sweep: () => inChromium(sweep),
  back: () => inChromium(stepBack),
  memory: () => inChromium(memory),
  frames: () => inChromium(frames),
  scaling,
  hard,
  ring: () => inChromium(ring),
  reports,
  files,
  freezes: () => inChromium(freezes),
};

const wanted = process.argv.slice(2);
for (const name of wanted.length > 0 ? wanted : Object.keys(BENCHMARKS)) {
  if (!(name in BENCHMARKS)) throw new Error(`unknown benchmark ${name}. Known: ${Object.keys(BENCHMARKS).join(", ")}`);
  console.log(`\n== ${name}`);
  await BENCHMARKS[name]();
}
