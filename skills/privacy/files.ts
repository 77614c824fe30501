import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { Problem, type ReplyFile } from 'portner';

// Discord takes 10 MiB a file and 25 MiB a message.
const MAX_FILE = 10 * 2 ** 20;
const MAX_TOGETHER = 20 * 2 ** 20;

export const jsonFile = (name: string, value: unknown): ReplyFile => ({
  name: `${name}.json`,
  bytes: Buffer.from(JSON.stringify(value, null, 2)),
});

function fit(files: readonly ReplyFile[]): boolean {
  const sizes = files.map(({ bytes }) => bytes.length);
  return Math.max(...sizes) <= MAX_FILE && sizes.reduce((sum, size) => sum + size, 0) <= MAX_TOGETHER;
}

/** The files as they are, or packed when they would not go through otherwise. */
export async function sendable(files: ReplyFile[]): Promise<ReplyFile[]> {
  if (fit(files)) return files;
  const packed = await Promise.all(
    files.map(async ({ name, bytes }) => ({ name: `${name}.gz`, bytes: await promisify(gzip)(bytes) })),
  );
  if (fit(packed)) return packed;
  throw new Problem({
    en: 'There is more data than Discord lets me send, even packed. Ask whoever runs me for a copy.',
    nb: 'Det er mer data enn Discord lar meg sende, selv om jeg komprimerer dem. Be den som drifter meg, om en kopi.',
  });
}
