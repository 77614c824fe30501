import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type { StageClock } from './clock.js';
import { until } from './until.js';

const CLI = fileURLToPath(new URL('../../dist/src/cli.js', import.meta.url));
const SHIFT_CLOCK = fileURLToPath(new URL('shift-clock.cjs', import.meta.url));
/** A real process cannot be asked whether it is done. It is taken to be after this long without a request. */
const QUIET_MS = 150;

export interface Surroundings {
  env: Record<string, string>;
  cwd: string;
  clock: StageClock;
  print(text: string): void;
}

/** The app inside the test's own process: quick to start, and able to say when it is idle. */
export async function startInProcess({ env, cwd, clock, print }: Surroundings) {
  const [{ startApp }, { loadConfig }, { createLog }] = await Promise.all([
    import('../../src/app.js'),
    import('../../src/config.js'),
    import('../../src/log.js'),
  ]);
  const config = loadConfig({ env, cwd });
  const app = await startApp({ config, clock, log: createLog(config, { write: print }) });
  return { app, idle: () => app.idle(), clockMoved: () => app.idle(), stop: () => app.stop() };
}

/** The built program, as an operator runs it. */
export async function startProcess(surroundings: Surroundings, url: string, requestCount: () => number) {
  const child = spawnCli([], surroundings, 'ignore');
  const exited = once(child, 'close').then(([code]) => code);
  const stop = (signal = 'SIGKILL') => {
    child.kill(signal);
    return exited;
  };
  try {
    await until(async () => {
      if (child.exitCode !== null) throw new Error(`The bot exited with ${await exited} while starting`);
      return (await fetch(`${url}/health/ready`).catch(() => undefined))?.ok;
    }, 'the bot to be ready');
  } catch (error) {
    await stop();
    throw error;
  }
  return {
    child,
    exited,
    stop,
    async idle() {
      for (let seen = -1; seen !== requestCount(); await pause(QUIET_MS)) seen = requestCount();
    },
    async clockMoved() {
      child.send(surroundings.clock.offset);
      await once(child, 'message');
    },
  };
}

/** The quickest form of the built program. */
export const bundledCli = () => process.env.TEST_BUNDLED_CLI ?? CLI;

/** A code skill imports `portner` from dist/, so a program that may load one must run from there too. */
function programFor(env: Surroundings['env'], cwd: string) {
  const file = join(cwd, '.env');
  const mayLoadSkills = env.SKILLS_DIR || (existsSync(file) && /^SKILLS_DIR=./m.test(readFileSync(file, 'latin1')));
  return mayLoadSkills ? CLI : bundledCli();
}

export function spawnCli(args: string[], { env, cwd, clock, print }: Surroundings, stdin: 'pipe' | 'ignore') {
  const child = spawn(process.execPath, ['--require', SHIFT_CLOCK, programFor(env, cwd), ...args], {
    cwd,
    env: { PATH: process.env.PATH, TZ: process.env.TZ, STAGE_CLOCK_OFFSET: String(clock.offset), ...env },
    stdio: [stdin, 'pipe', 'pipe', 'ipc'],
  });
  for (const output of [child.stdout, child.stderr]) output.setEncoding('utf8').on('data', print);
  return child;
}
