import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const aboveSource = dirname(dirname(fileURLToPath(import.meta.url)));
// Built code lies one folder deeper than the source that tests run.
const packageRoot = basename(aboveSource) === 'dist' ? dirname(aboveSource) : aboveSource;

/** The path of something that ships in the package. */
export const shipped = (...parts: string[]): string => join(packageRoot, ...parts);
