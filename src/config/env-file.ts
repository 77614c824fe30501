import { readFileSync, statSync } from 'node:fs';
import { SetupError } from '../setup-error.js';
import { decodeText } from '../text/decode.js';

const MAX_BYTES = 1024 * 1024;
const ASSIGNMENT = /^(?:export\s+|set\s+|\$env:)?([a-z_][\w.-]*)\s*=(.*)$/is;
/** As `echo "NAME=value" > .env` writes it in cmd.exe. */
const QUOTED_LINE = /^(["'])(.*)\1$/s;
const QUOTED = /^(?:"(.*?)"|'(.*?)'|[“”„«](.*?)[“”»]|[‘’](.*?)[‘’])\s*(?:#.*)?$/s;

/** The text of a .env file in whichever encoding it was saved, or nothing if there is no such file. */
export function readEnvText(file: string): string {
  try {
    if (statSync(file).size > MAX_BYTES) throw new Error('it is larger than 1 MiB');
    return decodeAppended(readFileSync(file));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') return '';
    throw new SetupError(`${file} cannot be read: ${message}. It must be a text file of NAME=value lines.`);
  }
}

/** Windows PowerShell's `>>` adds UTF-16 to a file in any encoding, so such a file is decoded a line at a time. */
function decodeAppended(bytes: Buffer): string {
  const raw = bytes.toString('latin1');
  if (!raw.includes('\0') || !/\w{3}\s*=/.test(raw)) return decodeText(bytes);
  return raw
    .split(/(?<=\0\n\0)|(?<=\n)(?!\0)/)
    .map((line) => decodeText(Buffer.from(line, 'latin1')))
    .join('');
}

const linesOf = (text: string) => text.split(/\r\n|\r|\n/);

/** A copy from a web page or a chat can bring characters that show as nothing. */
const visible = (line: string) =>
  line.replace(/[\u00ad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g, '').trim();

/** The name that a line sets, and the rest of the line. */
function assignmentIn(line: string): { name: string; rest: string } | undefined {
  const [, name, rest = ''] = ASSIGNMENT.exec(visible(line).replace(QUOTED_LINE, '$2')) ?? [];
  return name ? { name, rest } : undefined;
}

/**
 * Reads NAME=value lines. The usual parsers skip a line that they cannot read, cut a password at its `#` and turn the
 * `\n` of a quoted Windows path into a line break, all silently; this one does none of that.
 */
export function parseEnv(text: string): Record<string, string> {
  const values: Record<string, string> = {};
  for (const [index, line] of linesOf(text).entries()) {
    if (/^(#|$)/.test(visible(line))) continue;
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
