import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';

/** Native modules, of which discord.js tries the last and does without it. */
const NATIVE = ['better-sqlite3', '@resvg/resvg-js', 'zlib-sync'];

/** Each module goes on finding its files from where it really lies. CommonJS has no `await` at the top. */
const asCommonJs = {
  name: 'as-commonjs',
  transform: {
    filter: { id: /\.[cm]?js$/, code: /import\.meta\.url|__dirname|^await /m },
    handler: (code: string, file: string) =>
      code
        .replace(/^await /m, 'void ')
        .replaceAll('import.meta.url', JSON.stringify(pathToFileURL(file)))
        .replace(/(?<=\()__dirname\b/g, JSON.stringify(dirname(file))),
  },
};

/**
 * Joins the built program and its dependencies into one file, since finding and compiling modules is most of a start.
 * It is CommonJS, because Node 20 can keep the compiled code of nothing else.
 */
export default async function setUp(project) {
  if (!project.isRootProject()) return;
  // Here the native modules can be found.
  const cache = resolve('node_modules/.cache');
  mkdirSync(cache, { recursive: true });
  const outDir = mkdtempSync(join(cache, 'portner-'));
  await build({
    configFile: false,
    logLevel: 'error',
    plugins: [asCommonJs],
    ssr: { noExternal: true },
    build: {
      ssr: 'dist/src/cli.js',
      outDir,
      rolldownOptions: {
        external: NATIVE,
        output: { format: 'cjs', entryFileNames: 'cli.cjs', codeSplitting: false, comments: false },
      },
    },
  });
  process.env.TEST_BUNDLED_CLI = join(outDir, 'launch.cjs');
  copyFileSync('test/support/launch-bundle.cjs', process.env.TEST_BUNDLED_CLI);
  return () => rmSync(outDir, { recursive: true });
}
