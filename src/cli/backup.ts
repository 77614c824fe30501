import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import Sqlite from 'better-sqlite3';
import { systemClock } from '../clock.js';
import { isPostgresUrl } from '../config.js';
import { currentFormat } from '../db/migrate.js';
import { storedFormat } from '../db/sqlite.js';
import { SetupError } from '../setup-error.js';
import { messageOf } from './exit.js';
import { readSetup } from './setup.js';

/** SQLite keeps recent changes beside the database, in files with these endings. */
const SIDE_FILES = ['-wal', '-shm'];

function databaseFile(forPostgres: string): string {
  const { DATABASE_URL } = readSetup().config;
  if (isPostgresUrl(DATABASE_URL)) throw new SetupError(`DATABASE_URL is a PostgreSQL database. ${forPostgres}`);
  return existsSync(DATABASE_URL) ? realpathSync(DATABASE_URL) : DATABASE_URL;
}

const isPartOf = (database: string, file: string) =>
  existsSync(file) && ['', ...SIDE_FILES].some((ending) => realpathSync(file) === database + ending);

function using<T>(path: string, options: Sqlite.Options, work: (connection: Sqlite.Database) => T): T {
  const connection = new Sqlite(path, { fileMustExist: true, ...options });
  try {
    return work(connection);
  } finally {
    connection.close();
  }
}

/** Copies one moment of a database, checks the copy, and only then gives it the name `target`. */
function copyWhole(source: string, target: string, beforeRename?: (format: number) => void): void {
  const partial = `${target}.${process.pid}.partial`;
  mkdirSync(dirname(target), { recursive: true });
  const file = openSync(partial, 'w', 0o600);
  try {
    // Unlike SQLite's backup interface, this does not start over whenever the bot writes.
    using(source, { readonly: true }, (connection) => connection.prepare('vacuum into ?').run(partial));
    fsyncSync(file);
    const format = using(partial, { readonly: true }, (copy) => {
      if (copy.pragma('integrity_check', { simple: true }) !== 'ok') throw new Error('the database is damaged');
      return storedFormat(copy);
    });
    beforeRename?.(format);
    renameSync(partial, target);
  } finally {
    closeSync(file);
    rmSync(partial, { force: true });
  }
}

export function backup(file: string, { force }: { force?: boolean }): void {
  const database = databaseFile('Back it up with: pg_dump --format=custom --file=portner.dump "$DATABASE_URL"');
  const target = resolve(file);
  if (!existsSync(database)) {
    throw new SetupError(`There is no database at ${database}. Run this in the bot's folder, or set DATABASE_URL.`);
  }
  if (isPartOf(database, target)) throw new SetupError(`${file} is the database itself. Name another file.`);
  if (existsSync(target) && statSync(target).isDirectory())
    throw new SetupError(`${file} is a folder. Name a file in it.`);
  if (existsSync(target) && !force)
    throw new SetupError(`${file} exists. Name a new file, or add --force to replace it.`);
  try {
    copyWhole(database, target, () => {
      for (const ending of SIDE_FILES) rmSync(target + ending, { force: true });
    });
  } catch (error) {
    throw new SetupError(`No backup was made: ${messageOf(error)}. Check the folder's free space and permissions.`);
  }
  console.log(`Backed up to ${target} (${Math.ceil(statSync(target).size / 1024)} KiB).`);
}

/** Leaving WAL mode needs the only connection, and moves the side files' changes into the database. */
function refuseIfInUse(database: string): void {
  try {
    using(database, { timeout: 0 }, (connection) => connection.pragma('journal_mode = delete'));
  } catch (error) {
    // Any other fault means that it is damaged, which is a reason to restore.
    if (error instanceof Sqlite.SqliteError && error.code.startsWith('SQLITE_BUSY')) {
      throw new SetupError(`${database} is in use. Stop the bot, then restore.`);
    }
  }
}

export function restore(file: string): void {
  const database = databaseFile('Restore it with: pg_restore --clean --dbname="$DATABASE_URL" portner.dump');
  if (!existsSync(file))
    throw new SetupError(`There is no file ${resolve(file)}. Name one that \`portner backup\` made.`);
  if (isPartOf(database, file)) throw new SetupError(`${file} is the database itself. Name a backup.`);
  const stamp = new Date(systemClock.now()).toISOString().replace(/[-:.]/g, '');
  const aside = existsSync(database) && `${database}.before-${stamp}.bak`;
  try {
    copyWhole(file, database, (format) => {
      if (format === 0) throw new Error('it is not a Portner database');
      if (format > currentFormat('sqlite'))
        throw new SetupError(`${file} is from a newer Portner. Upgrade, then restore.`);
      if (aside) refuseIfInUse(database);
      for (const ending of ['', ...SIDE_FILES].filter((ending) => existsSync(database + ending))) {
        if (aside) renameSync(database + ending, aside + ending);
        else rmSync(database + ending);
      }
    });
  } catch (error) {
    if (error instanceof SetupError) throw error;
    throw new SetupError(
      `${file} was not restored: ${messageOf(error)}. Name a whole file that \`portner backup\` made.`,
    );
  }
  console.log(`Restored ${database} from ${file}.${aside ? ` What it held before is kept as ${aside}.` : ''}`);
}
