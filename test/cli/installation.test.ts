import { execFile, spawnSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { shipped } from '../../src/paths.js';
import { bundledCli } from '../support/bot.js';
import { openStage } from '../support/stage.js';

const STACK_TRACE = /^\s+at /m;

function run({ dir, env }, [program, ...args]: string[]) {
  return new Promise<{ code: unknown; output: string }>((resolve) => {
    const options = { cwd: dir, env: { ...env, PATH: process.env.PATH } };
    execFile(program, args, options, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, output: stdout + stderr }),
    ).stdin.end();
  });
}

/** Lays out Portner at `root` as npm does when it skips install scripts, with its dependencies in `owner`. */
function installUnbuilt(root: string, owner: string) {
  for (const part of ['package.json', 'dist'])
    cpSync(shipped(part), join(root, part), { recursive: true, filter: (file) => !file.endsWith('.d.ts') });
  for (const part of ['migrations', 'skills']) symlinkSync(shipped(part), join(root, part));
  for (const part of ['package.json', 'lib'])
    cpSync(shipped('node_modules', 'better-sqlite3', part), join(owner, 'node_modules', 'better-sqlite3', part), {
      recursive: true,
    });
  for (const name of readdirSync(shipped('node_modules'))) {
    const link = join(owner, 'node_modules', name);
    if (!existsSync(link)) symlinkSync(shipped('node_modules', name), link);
  }
  return [process.execPath, join(root, 'dist', 'src', 'cli.js')];
}

describe('without a working SQLite driver', () => {
  test('each command that needs it gives the command that builds it', async () => {
    const stage = await openStage({ start: false, database: 'sqlite' });
    const root = join(realpathSync(stage.dir), 'my bot');
    const portner = installUnbuilt(root, root);
    writeFileSync(join(stage.dir, 'bot.db'), '');
    const commands = [
      'start',
      'doctor',
      'backup copy.db',
      'restore bot.db',
      'import bottus .',
      'copy-db postgres://127.0.0.1/x',
    ];
    for (const command of commands) {
      const { code, output } = await run(stage, [...portner, ...command.split(' ')]);
      expect(code, output).toBe(78);
      expect(output).toMatch(/was not built/);
      expect(output).toContain(`cd '${root}' && npm rebuild better-sqlite3`);
      expect(output).not.toMatch(/DATABASE_URL|^\s+at /m);
    }
    expect(existsSync(stage.env.DATABASE_URL)).toBe(false);
  });

  test('a project that depends on Portner is told to allow the build first', async () => {
    const stage = await openStage({ start: false, database: 'sqlite' });
    const portner = installUnbuilt(join(stage.dir, 'node_modules', 'portner'), stage.dir);
    const binding = join(stage.dir, 'node_modules/better-sqlite3/build/Release/better_sqlite3.node');
    mkdirSync(dirname(binding), { recursive: true });
    writeFileSync(binding, 'from another system');
    expect((await run(stage, [...portner, 'chat'])).output).toMatch(
      /another system.* && npm pkg set allowScripts\.better-sqlite3=true --json && npm rebuild/,
    );
  });
});

// Root writes to any file, unless it gives up that capability.
const unprivileged = process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-all'] : [];
const obeysModes = !unprivileged.length || process.env.CI || !spawnSync('setpriv', ['--version']).error;

test.runIf(obeysModes).each([
  ['database', (file) => file],
  ['-wal file', (file) => `${file}-wal`],
  ['-shm file', (file) => `${file}-shm`],
  ['folder', dirname],
])('a read-only %s is named by a start and by doctor', async (_, partOf) => {
  const stage = await openStage({ database: 'sqlite' });
  const part = partOf(realpathSync(stage.env.DATABASE_URL));
  const portner = [...unprivileged, process.execPath, bundledCli()];
  chmodSync(part, 0o500);
  const results = await Promise.all(['start', 'doctor'].map((command) => run(stage, [...portner, command])));
  chmodSync(part, 0o700);
  for (const { code, output } of results) {
    expect(code, output).toBe(78);
    expect(output).toContain(`cannot write ${part}. `);
    expect(output).not.toMatch(STACK_TRACE);
  }
});
