import { existsSync, statfsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { isPostgresUrl } from '../../config.js';
import { fileFault } from '../../db/faults.js';
import { nearestExisting, refuseReadOnly } from '../../db/files.js';
import { currentFormat } from '../../db/migrate.js';
import { inspectPostgres } from '../../db/postgres.js';
import { usableFormat } from '../../db/sqlite.js';
import { requireDriver } from '../../db/sqlite-driver.js';
import { type Finding, fault, ok, warning } from '../../sdk/finding.js';
import { SetupError } from '../../setup-error.js';
import type { Setup } from '../setup.js';

const LEAST_FREE_MIB = 50;

/** Only reads, since an older release may still be running on the file. */
function inspectFile(path: string): Finding {
  requireDriver();
  const folder = nearestExisting(dirname(path));
  if (!statSync(folder).isDirectory())
    return fault(`This user cannot write ${path}, since ${folder} is a file. Set DATABASE_URL to another place.`);
  refuseReadOnly(path);
  if (!existsSync(path)) return ok(`${path} is made at the first start.`);
  if (statSync(path).isDirectory()) return fault(`${path} is a folder. Set DATABASE_URL to a file in it.`);
  let file: Sqlite.Database | undefined;
  try {
    file = new Sqlite(path, { readonly: true });
    const format = usableFormat(file);
    if (file.pragma('quick_check', { simple: true }) !== 'ok')
      return fault(`${path} is damaged. Use \`portner restore\`.`);
    return ok(`${path} is whole${format < currentFormat('sqlite') ? ', and is upgraded at the next start' : ''}.`);
  } catch (error) {
    if (!(error instanceof Sqlite.SqliteError)) throw error;
    throw (
      fileFault(error, path) ??
      new SetupError(`${path} cannot be read: ${error.message}. Correct DATABASE_URL, or use \`portner restore\`.`)
    );
  } finally {
    file?.close();
  }
}

function inspectDisk(path: string): Finding[] {
  const { bavail, bsize, blocks } = statfsSync(nearestExisting(path));
  const free = Math.floor((bavail * bsize) / 2 ** 20);
  // Some file systems report no size at all.
  if (!blocks || free >= LEAST_FREE_MIB) return [];
  return [(free ? warning : fault)(`The database's disk has ${free} MiB left. Free some space on it.`)];
}

export async function* checkDatabase({ config, log }: Setup): AsyncGenerator<Finding> {
  const { DATABASE_URL } = config;
  if (!isPostgresUrl(DATABASE_URL)) return yield* [inspectFile(DATABASE_URL), ...inspectDisk(DATABASE_URL)];
  const format = await inspectPostgres(DATABASE_URL, log);
  if (format === 0) yield ok('PostgreSQL answers. The tables are made at the first start.');
  else if (format === currentFormat('postgres')) yield ok('PostgreSQL answers, and has the current format.');
  else yield warning('PostgreSQL answers, and is upgraded at the next start. Run pg_dump first.');
}
