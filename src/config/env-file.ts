import { readFileSync, statSync } from 'node:fs';
import { SetupError } from '../setup-error.js';
import { decodeText } from '../text/decode.js';

const MAX_BYTES = 1024 * 1024;
const ASSIGNMENT = /^(?:export\s+|set\s+|\$env:)?([a-z_][\w.-]*)\s*=(.*)$/is;
const QUOTED = /^(?:"(.*?)"|'(.*?)'|[“”„«](.*?)[“”»]|[‘’](.*?)[‘’])\s*(?:#.*)?$/s;

/** The text of a .env file in whichever encoding it was saved, or nothing if there is no such file. */
export function readEnvText(file: string): string {
  try {
    if (statSync(file).size > MAX_BYTES) throw new Error('it is larger than 1 MiB');
    return decodeText(readFileSync(file));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') return '';
    throw new SetupError(`${file} cannot be read: ${message}. It must be a text file of NAME=value lines.`);
  }
}

export const linesOf = (text: string) => text.split(/\r\n|\r|\n/);

/** The name that a line sets, and the rest of the line. */
export function assignmentIn(line: string): { name: string; rest: string } | undefined {
  const [, name, rest = ''] = ASSIGNMENT.exec(line.trim()) ?? [];
  return name ? { name, rest } : undefined;
}

/**
 * Reads NAME=value lines. The usual parsers skip a line that they cannot read, cut a password at its `#` and turn the
 * `\n` of a quoted Windows path into a line break, all silently; this one does none of that.
 */
export function parseEnv(text: string): Record<string, string> {
  const values: Record<string, string> = {};
  for (const [index, line] of linesOf(text).entries()) {
    if (/^\s*(#|$)/.test(line)) continue;
    const assignment = assignmentIn(line);
    // The line itself is not shown, since it may be a token.
    if (!assignment)
      throw new SetupError(`Line ${index + 1} of .env is not NAME=value. Correct it, or start it with #.`);
    const value = unquote(assignment.rest);
    if (value === undefined) {
      throw new SetupError(
        `${assignment.name} on line ${index + 1} of .env must end with the quote that it opens with.`,
      );
    }
    if (value) values[assignment.name] = value;
  }
  return values;
}

function unquote(rest: string): string | undefined {
  const value = rest.trim();
  if (!/^["'“”„«‘’]/.test(value)) return rest.replace(/\s#.*/s, '').trim();
  return QUOTED.exec(value)?.slice(1).join('').trim();
}
