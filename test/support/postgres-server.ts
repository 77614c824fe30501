import { type ChildProcess, execFile, execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { freePort } from './free-port.js';
import { runSql } from './postgres.js';
import { scratchFolder } from './scratch.js';
import { until } from './until.js';

const DEBIAN = '/usr/lib/postgresql';
/** Its data is thrown away, so it need not wait for the disk. */
const SETTINGS = [
  'listen_addresses=127.0.0.1',
  'unix_socket_directories=',
  'fsync=off',
  'full_page_writes=off',
  'max_connections=400',
  'shared_buffers=32MB',
];

/** The folder of PostgreSQL's server programs, if they are installed. */
export function postgresPrograms() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => Number(b) - Number(a)) : [];
  const folders = [...(process.env.PATH ?? '').split(delimiter), ...versions.map((each) => join(DEBIAN, each, 'bin'))];
  return folders.find((folder) => ['initdb', 'postgres'].every((program) => existsSync(join(folder, program))));
}

/** PostgreSQL refuses to run as root. */
function account() {
  if (process.getuid?.() !== 0) return undefined;
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' })));
  return { uid, gid };
}

/** A throwaway PostgreSQL on loopback, with a folder, a port and a password of its own. */
export class PostgresServer {
  url = '';
  readonly #programs = postgresPrograms();
  readonly #account = account();
  readonly #dir = scratchFolder('postgres');
  #child: ChildProcess | undefined;

  static async create() {
    const server = new PostgresServer();
    try {
      await server.#initialise();
      await server.start();
      return server;
    } catch (error) {
      await server.remove();
      throw error;
    }
  }

  async #initialise() {
    if (!this.#programs) throw new Error(`initdb and postgres are neither on PATH nor under ${DEBIAN}`);
    const password = randomUUID();
    writeFileSync(join(this.#dir, 'password'), password);
    if (this.#account) chownSync(this.#dir, this.#account.uid, this.#account.gid);
    const options = ['--username=portner', '--pwfile=password', '--auth=password', '--encoding=UTF8', '--no-locale'];
    await promisify(execFile)(join(this.#programs, 'initdb'), [...options, '--no-sync', 'data'], this.#surroundings());
    this.url = `postgres://portner:${password}@127.0.0.1:${await freePort()}/postgres`;
  }

  async start() {
    const settings = [...SETTINGS, `port=${new URL(this.url).port}`].map((setting) => `--${setting}`);
    const child = spawn(join(this.#programs, 'postgres'), ['-D', 'data', ...settings], this.#surroundings());
    this.#child = child;
    let lastWords = '';
    child.stderr.on('data', (text) => {
      lastWords = String(text);
    });
    await until(() => {
      if (child.exitCode !== null) throw new Error(`PostgreSQL ended: ${lastWords}`);
      return runSql(this.url, 'select 1').catch(() => false);
    }, 'PostgreSQL to start');
  }

  /** SIGINT shuts it down in order; SIGQUIT cuts every connection, as a crash does. */
  async stop(signal: 'SIGINT' | 'SIGQUIT' = 'SIGQUIT') {
    if (this.#child?.kill(signal)) await once(this.#child, 'exit');
  }

  async remove() {
    await this.stop();
    rmSync(this.#dir, { recursive: true, force: true });
  }

  #surroundings() {
    return { cwd: this.#dir, env: { PATH: process.env.PATH }, ...this.#account };
  }
}
