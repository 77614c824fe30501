import { existsSync, mkdtempSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const MEMORY = '/dev/shm';
const ENOUGH_BYTES = 2 ** 30;

function hasRoom(folder: string) {
  const { bavail, bsize } = statfsSync(folder);
  return bavail * bsize > ENOUGH_BYTES;
}

/** A new folder. Under vitest it is in memory where the system has room, since each commit waits for the disk. */
export function scratchFolder(name: string) {
  const inMemory = process.env.VITEST && existsSync(MEMORY) && hasRoom(MEMORY);
  return mkdtempSync(join(inMemory ? MEMORY : tmpdir(), `portner-${name}-`));
}
