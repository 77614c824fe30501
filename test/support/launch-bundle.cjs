// Runs the bundle beside it. The first run of each command keeps what V8 compiled, for the later ones.
const { existsSync, readFileSync, renameSync, writeFileSync } = require('node:fs');
const { wrap } = require('node:module');
const { join } = require('node:path');
const { Script } = require('node:vm');

const bundle = join(__dirname, 'cli.cjs');
const cache = join(__dirname, `${encodeURIComponent(process.argv[2] ?? 'start')}.cache`);
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const script = new Script(wrap(readFileSync(bundle, 'utf8').replace(/^#!.*/, '')), { filename: bundle, cachedData });

if (!cachedData || script.cachedDataRejected) {
  process.on('exit', (code) => {
    if (code !== 0) return;
    try {
      writeFileSync(`${cache}.${process.pid}`, script.createCachedData());
      renameSync(`${cache}.${process.pid}`, cache);
    } catch {
      // Some tests take away the right to write.
    }
  });
}
script.runInThisContext()(exports, require, module, bundle, __dirname);
