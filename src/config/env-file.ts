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

const linesOf = (text: string) => text.split(/\r\n|\r|\n/);

/** The name that a line sets, and the rest of the line. */
function assignmentIn(line: string): { name: string; rest: string } | undefined {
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

/** The same text with these values, each on the line that set it before, or else on a new one at the end. */
export function withValues(text: string, values: Record<string, string>): string {
  const lines = linesOf(text.trimEnd());
  for (const [name, value] of Object.entries(values)) {
    const written = `${name}=${unquote(` ${value}`) === value ? value : `"${value}"`}`;
    const earlier = [...lines.keys()].filter((index) => assignmentIn(lines[index] ?? '')?.name === name);
    for (const index of earlier.length ? earlier : [lines.length]) lines[index] = written;
  }
  return `${lines.join('\n')}\n`;
}

function unquote(rest: string): string | undefined {
  const value = rest.trim();
  if (!/^["'“”„«‘’]/.test(value)) return rest.replace(/\s#.*/s, '').trim();
  return QUOTED.exec(value)?.slice(1).join('').trim();
}
