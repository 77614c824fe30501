import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';

/** Native modules, of which discord.js tries the last and does without it. */
const NATIVE = ['better-sqlite3', '@resvg/resvg-js', 'zlib-sync'];

/** Each module goes on finding its files from where it really lies. */
const keepPaths = {
  name: 'keep-paths',
  transform: {
    filter: { id: /\.[cm]?js$/, code: /import\.meta\.url|__dirname/ },
    handler: (code: string, file: string) =>
      code
        .replaceAll('import.meta.url', JSON.stringify(pathToFileURL(file)))
        .replace(/(?<=\()__dirname\b/g, JSON.stringify(dirname(file))),
  },
};

/** Joins the built program and its dependencies into a few files, since finding and reading modules is half of a start. */
export default async function setUp(project) {
  if (!project.isRootProject()) return;
  // Here the native modules can be found.
  const cache = resolve('node_modules/.cache');
  mkdirSync(cache, { recursive: true });
  const outDir = mkdtempSync(join(cache, 'portner-'));
  await build({
    configFile: false,
    logLevel: 'error',
    plugins: [keepPaths],
    ssr: { noExternal: true },
    build: {
      ssr: 'dist/src/cli.js',
      outDir,
      rolldownOptions: { external: NATIVE, output: { entryFileNames: 'cli.mjs', chunkFileNames: '[name]-[hash].mjs' } },
    },
  });
  process.env.TEST_BUNDLED_CLI = join(outDir, 'cli.mjs');
  return () => rmSync(outDir, { recursive: true });
}
