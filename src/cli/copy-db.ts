import { statSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { SECOND } from '../clock.js';
import { databaseLocation, isPostgresUrl } from '../config/kinds.js';
import { copyToPostgres, type Progress } from '../db/copy.js';
import { currentFormat, refuseNewerFormat } from '../db/migrate.js';
import { openForMaintenance } from '../db/postgres.js';
import { storedFormat } from '../db/sqlite.js';
import { requireDriver } from '../db/sqlite-driver.js';
import { createScrubber } from '../log.js';
import { SetupError } from '../setup-error.js';
import { messageOf, scrubWith } from './exit.js';
import { readSetup } from './setup.js';

const USAGE =
  'Name one SQLite file and one postgres:// address: portner copy-db data/portner.db postgres://user@host/portner. DATABASE_URL stands in for one that is left out.';

/** As DATABASE_URL is read. What is wrong is not shown, since it may hold a password. */
function checked(end: string): string {
  const { data, error } = databaseLocation.safeParse(end);
  if (error) throw new SetupError(`What is named must be ${error.issues[0]?.message}.`);
  return data;
}

function openSource(file: string): Sqlite.Database {
  requireDriver();
  if (!statSync(file, { throwIfNoEntry: false })?.isFile())
    throw new SetupError(`There is no database at ${file}. ${USAGE}`);
  try {
    const source = new Sqlite(file, { readonly: true });
    const format = storedFormat(source);
    refuseNewerFormat('sqlite', format);
    if (format === 0) throw new Error('it is not a Portner database');
    if (format === currentFormat('sqlite')) return source;
    throw new SetupError(`${file} is from an older Portner. Start this release on it once, then copy.`);
  } catch (error) {
    if (error instanceof SetupError) throw error;
    throw new SetupError(`Cannot read ${file}: ${messageOf(error)}. Name the file that the bot runs on.`);
  }
}

/** A line for each finished table, and one a second while a large one is under way. */
function progressPrinter(): (progress: Progress) => void {
  let printedAt = performance.now();
  return ({ step, table, rows, total }) => {
    const isDone = step === 'verified' && rows === total;
    if (!isDone && performance.now() - printedAt < SECOND) return;
    printedAt = performance.now();
    console.log(isDone ? `${table}: ${total} copied and verified` : `${table}: ${rows} of ${total} ${step}`);
  };
}

export async function copyDatabase(named: readonly string[]): Promise<void> {
  const { config, log } = readSetup();
  const ends = (named.length === 1 ? [...named, config.DATABASE_URL] : named).map(checked);
  const [file, url] = [ends.find((end) => !isPostgresUrl(end)), ends.find(isPostgresUrl)];
  if (!file || !url || ends.length > 2) throw new SetupError(USAGE);
  scrubWith(createScrubber({ ...config, DATABASE_URL: url }));

  const source = openSource(file);
  const version = () => source.pragma('data_version', { simple: true });
  const target = await openForMaintenance(url, log);
  try {
    const before = version();
    const { rows, leftOut } = await copyToPostgres(source, target, progressPrinter());
    if (leftOut.length) console.log(`Left out, since they are not Portner's tables: ${leftOut.join(', ')}.`);
    console.log(`Copied and verified ${rows} rows. ${file} was only read.`);
    console.log(
      version() === before
        ? 'Set DATABASE_URL to the PostgreSQL address, and start the bot.'
        : 'The bot changed the file meanwhile, and the copy lacks that. Stop the bot, and copy again to an empty database.',
    );
  } finally {
    source.close();
    await target.close();
  }
}
