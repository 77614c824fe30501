import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, sep } from 'node:path';
import Sqlite from 'better-sqlite3';
import { SetupError } from '../setup-error.js';

const DRIVER = 'better-sqlite3';

function quoted(path: string): string {
  if (process.platform === 'win32') return `"${path}"`;
  return /^[\w/.@+-]+$/.test(path) ? path : `'${path.replaceAll("'", String.raw`'\''`)}'`;
}

function allowsBuild(folder: string): boolean {
  try {
    return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).allowScripts[DRIVER] === true;
  } catch {
    return false;
  }
}

/**
 * npm 12 builds only what the package.json beside node_modules allows. In a clone and in a global install that is
 * Portner's own; a project that depends on Portner must say so itself.
 */
function rebuildCommand(): string {
  const entry = createRequire(import.meta.url).resolve(DRIVER);
  const folder = entry.slice(0, entry.lastIndexOf(`${sep}node_modules${sep}`)) || sep;
  return [
    `cd ${quoted(folder)}`,
    ...(allowsBuild(folder) ? [] : [`npm pkg set allowScripts.${DRIVER}=true --json`]),
    `npm rebuild ${DRIVER} --ignore-scripts=false`,
  ].join(' && ');
}

function causeOf(error: unknown): string {
  const said = String(error);
  if (said.includes('Could not locate the bindings file')) return 'was not built when Portner was installed';
  if (/NODE_MODULE_VERSION|did not self-register/.test(said)) return 'was built for another version of Node';
  return 'is damaged, or was built for another system';
}

/** The driver loads its native part at the first connection, where a failure would pass for a fault of the file. */
export function requireDriver(): void {
  try {
    new Sqlite(':memory:').close();
  } catch (error) {
    throw new SetupError(
      `The SQLite driver, ${DRIVER}, ${causeOf(error)}. As the user who installed Portner, and with Node ${process.versions.node}, run: ${rebuildCommand()}`,
    );
  }
}
