import { closeSync, existsSync, fsyncSync, openSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import Sqlite from 'better-sqlite3';
import { systemClock } from '../clock.js';
import { isPostgresUrl } from '../config.js';
import { fileFault, kindOfFault } from '../db/faults.js';
import { giveOwnerOf, makeFolder, SIDE_FILES } from '../db/files.js';
import { currentFormat } from '../db/migrate.js';
import { storedFormat } from '../db/sqlite.js';
import { requireDriver } from '../db/sqlite-driver.js';
import { SetupError } from '../setup-error.js';
import { messageOf } from './exit.js';
import { readSetup } from './setup.js';

const CHECK_FOLDER = 'Check that this user may read the one file and write beside the other.';

const isFolder = (path: string) => /[\\/]$/.test(path) || (existsSync(path) && statSync(path).isDirectory());

function databaseFile(forPostgres: string): string {
  const { DATABASE_URL } = readSetup().config;
  if (isPostgresUrl(DATABASE_URL)) throw new SetupError(`DATABASE_URL is a PostgreSQL database. ${forPostgres}`);
  requireDriver();
  if (isFolder(DATABASE_URL))
    throw new SetupError(`DATABASE_URL is a folder, ${DATABASE_URL}. Set it to a file in it.`);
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
function copyWhole(source: string, target: string, beforeRename: (format: number, copy: string) => void): void {
  const partial = `${target}.${process.pid}.partial`;
  makeFolder(dirname(target));
  const file = openSync(partial, 'w', 0o600);
  try {
    // Unlike SQLite's backup interface, this does not start over whenever the bot writes.
    using(source, { readonly: true }, (connection) => connection.prepare('vacuum into ?').run(partial));
    fsyncSync(file);
    const format = using(partial, { readonly: true }, (copy) => {
      if (copy.pragma('integrity_check', { simple: true }) !== 'ok')
        throw new Sqlite.SqliteError('it is damaged', 'SQLITE_CORRUPT');
      return storedFormat(copy);
    });
    beforeRename(format, partial);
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
  if (isFolder(file) || isFolder(target)) throw new SetupError(`${target} is a folder. Name a file in it.`);
  if (existsSync(target) && !force)
    throw new SetupError(`${file} exists. Name a new file, or add --force to replace it.`);
  try {
    copyWhole(database, target, (format) => {
      if (format === 0)
        throw new SetupError(`No backup was made: ${database} holds no data of Portner's. Check DATABASE_URL.`);
      for (const ending of SIDE_FILES) rmSync(target + ending, { force: true });
    });
  } catch (error) {
    if (error instanceof SetupError) throw error;
    const fault = fileFault(error, database) ?? new SetupError(`${messageOf(error)}. ${CHECK_FOLDER}`);
    fault.message = `No backup was made. ${fault.message}`;
    throw fault;
  }
  console.log(`Backed up to ${target} (${Math.ceil(statSync(target).size / 1024)} KiB).`);
}

/** Leaving WAL mode needs the only connection, and moves the side files' changes into the database. */
function refuseIfInUse(database: string): void {
  try {
    using(database, { timeout: 0 }, (connection) => connection.pragma('journal_mode = delete'));
  } catch (error) {
    // Any other fault means that it is damaged, which is a reason to restore.
    if (kindOfFault(error) === 'locked') {
      throw new SetupError(`${database} is in use. Stop the bot, then restore.`);
    }
  }
}

const notRestored = (file: string, cause: string, fix = 'Name a whole file that `portner backup` made, unpacked.') =>
  new SetupError(`${file} was not restored: ${cause}. ${fix}`);

export function restore(file: string): void {
  const database = databaseFile(
    'Restore it with: pg_restore --clean --if-exists --single-transaction --dbname="$DATABASE_URL" portner.dump',
  );
  if (!existsSync(file) || isFolder(file))
    throw new SetupError(`There is no file ${resolve(file)}. Name one that \`portner backup\` made.`);
  if (isPartOf(database, file)) throw new SetupError(`${file} is the database itself. Name a backup.`);
  const stamp = new Date(systemClock.now()).toISOString().replace(/[-:.]/g, '');
  const aside = existsSync(database) && `${database}.before-${stamp}.bak`;
  try {
    copyWhole(file, database, (format, copy) => {
      if (format === 0) throw notRestored(file, 'it is not a Portner database');
      if (format > currentFormat('sqlite'))
        throw new SetupError(`${file} is from a newer Portner. Upgrade, then restore.`);
      if (aside) refuseIfInUse(database);
      giveOwnerOf(aside ? database : dirname(database), copy);
      for (const ending of ['', ...SIDE_FILES].filter((ending) => existsSync(database + ending))) {
        if (aside) renameSync(database + ending, aside + ending);
        else rmSync(database + ending);
      }
    });
  } catch (error) {
    if (error instanceof SetupError) throw error;
    if (kindOfFault(error) === 'damaged') throw notRestored(file, messageOf(error));
    throw fileFault(error, file) ?? notRestored(file, messageOf(error), CHECK_FOLDER);
  }
  console.log(`Restored ${database} from ${file}.${aside ? ` What it held before is kept as ${aside}.` : ''}`);
}
