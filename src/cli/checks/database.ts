import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { isPostgresUrl } from '../../config.js';
import { currentFormat, refuseNewerFormat } from '../../db/migrate.js';
import { openDatabase } from '../../db/open.js';
import { storedFormat } from '../../db/sqlite.js';
import type { Setup } from '../setup.js';
import { type Finding, fault, ok } from './finding.js';

const nearestExisting = (path: string): string => (existsSync(path) ? path : nearestExisting(dirname(path)));

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Only reads, since an older release may still be running on the file. */
function inspectFile(path: string): Finding {
  const folder = nearestExisting(dirname(path));
  if (!statSync(folder).isDirectory() || ![folder, nearestExisting(path)].every(isWritable)) {
    return fault(`This user cannot write ${path}. Change its folder's owner, or set DATABASE_URL to another place.`);
  }
  if (!existsSync(path)) return ok(`${path} is made at the first start.`);
  let file: Sqlite.Database | undefined;
  try {
    file = new Sqlite(path, { readonly: true });
    const format = storedFormat(file);
    refuseNewerFormat('sqlite', format);
    if (file.pragma('quick_check', { simple: true }) !== 'ok')
      return fault(`${path} is damaged. Use \`portner restore\`.`);
    return ok(`${path} is whole${format < currentFormat('sqlite') ? ', and is upgraded at the next start' : ''}.`);
  } catch (error) {
    if (!(error instanceof Sqlite.SqliteError)) throw error;
    return fault(`${path} cannot be read: ${error.message}. Correct DATABASE_URL, or use \`portner restore\`.`);
  } finally {
    file?.close();
  }
}

export async function* checkDatabase({ config, log }: Setup): AsyncGenerator<Finding> {
  if (!isPostgresUrl(config.DATABASE_URL)) return yield inspectFile(config.DATABASE_URL);
  await (await openDatabase(config.DATABASE_URL, log)).close();
  yield ok('PostgreSQL answers, and has the current format.');
}
