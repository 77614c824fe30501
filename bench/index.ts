// Prints each figure beside its peer: npm run bench -- [names]. docs/performance.md has the method.
import { cpus, loadavg } from 'node:os';
import { api } from './api.js';
import { decision } from './decision.js';
import { memory, start } from './footprint.js';
import { history, mention } from './latency.js';
import { postgres } from './postgres.js';
import { Program } from './program.js';

const BENCHMARKS = { decision, api, mention, history, memory, start, postgres };

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) {
  console.error(`There is no benchmark called ${unknown}. Choose among ${Object.keys(BENCHMARKS).join(', ')}.`);
  process.exit(1);
}

const rounded = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 }).format;
const row = (...cells: string[]) => console.log(`| ${cells.join(' | ')} |`);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, load average ${loadavg()[0]}\n`);
row('Work', 'Portner', 'Beside', 'Its figure', 'Ratio');
row('---', '--:', '---', '--:', '--:');
for (const name of asked.length ? asked : Object.keys(BENCHMARKS)) {
  try {
    for await (const { work, peer, unit, ours, theirs, ratio } of BENCHMARKS[name]()) {
      row(work, `${rounded(ours)} ${unit}`, peer, `${rounded(theirs)} ${unit}`, ratio.toFixed(2));
    }
  } finally {
    await Program.closeAll();
  }
}
