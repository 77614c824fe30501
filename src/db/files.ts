import { accessSync, chownSync, constants, existsSync, mkdirSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { SetupError } from '../setup-error.js';

/** SQLite keeps recent changes beside the database, in files with these endings. */
export const SIDE_FILES = ['-wal', '-shm'];

export const nearestExisting = (path: string): string => (existsSync(path) ? path : nearestExisting(dirname(path)));

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** SQLite opens a read-only file without a word, gives its side files the same mode, and fails at the first write. */
export function refuseReadOnly(database: string): void {
  const path = existsSync(database) ? realpathSync(database) : database;
  const files = ['', ...SIDE_FILES].map((ending) => path + ending).filter((file) => existsSync(file));
  const readOnly = [nearestExisting(dirname(path)), ...files].filter((one) => !isWritable(one));
  if (!readOnly.length) return;
  throw new SetupError(
    `This user cannot write ${readOnly.join(', ')}. The database, its -wal and -shm files and their folder must be writable: correct the owner (chown), the mode (chmod u+w) or a read-only mount, or set DATABASE_URL to another place.`,
  );
}

/** Node's `recursive` never returns where a folder exists but says that its new child does not, as /proc does. */
export function makeFolder(path: string): void {
  if (existsSync(path)) return;
  if (dirname(path) !== path) makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
}

/** A private file that was made under sudo would otherwise be closed to the bot's own user. */
export function giveOwnerOf(model: string, file: string): void {
  if (process.getuid?.() !== 0) return;
  const { uid, gid } = statSync(model);
  chownSync(file, uid, gid);
}
