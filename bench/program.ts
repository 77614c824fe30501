import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { Stage } from '../test/support/stage.js';

const ENTRIES = { portner: '../dist/src/cli.js', bare: 'bare.mjs' };
const START_LIMIT_MS = 120_000;

const open = new Set<Program>();

// A benchmark that crashes must leave no bot running.
process.on('exit', () => {
  for (const program of open) program.stop();
});

/** The built bot or its bare peer, in a process of its own, with its own stand-ins for Discord and the model. */
export class Program {
  #child: ChildProcess | undefined;

  private constructor(
    private readonly entry: string,
    readonly stage: Stage,
  ) {}

  /** Not yet started, so that its Discord and its database can be filled first. */
  static async build(which: keyof typeof ENTRIES, env: Record<string, string> = {}) {
    const now = new Date().toISOString();
    const stage = await Stage.build({ now, database: 'sqlite', env: { LOG_LEVEL: 'warn', ...env } });
    const program = new Program(fileURLToPath(new URL(ENTRIES[which], import.meta.url)), stage);
    open.add(program);
    return program;
  }

  static async closeAll() {
    for (const program of open) {
      open.delete(program);
      await program.stop();
      await program.stage.close();
    }
  }

  get pid() {
    return this.#child?.pid;
  }

  /** Resolves with the milliseconds until it is ready. */
  async start() {
    const { env, dir, url } = this.stage;
    const began = performance.now();
    const child = spawn(process.execPath, [this.entry], { env, cwd: dir, stdio: ['ignore', 'inherit', 'inherit'] });
    this.#child = child;
    while (child.exitCode === null && performance.now() - began < START_LIMIT_MS) {
      if ((await fetch(`${url}/health/ready`).catch(() => undefined))?.ok) return performance.now() - began;
      await pause(10);
    }
    throw new Error(`${this.entry} did not get ready`);
  }

  async stop() {
    if (this.#child?.kill('SIGKILL')) await once(this.#child, 'exit');
  }

  residentMebibytes() {
    return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(this.pid)])) / 1024;
  }
}
