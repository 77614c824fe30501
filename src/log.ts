import { type Logger, pino } from 'pino';
import type { Config } from './config.js';
import { readable } from './log/readable.js';
import { createScrubber, withoutQueryParameters } from './log/scrub.js';

export { createScrubber, type Scrub } from './log/scrub.js';

export type Log = Logger;

interface Output {
  write(text: string): unknown;
  isTTY?: boolean;
  hasColors?(): boolean;
}

const MAX_DEPTH = 5;

/** Logs to stderr: readable lines on a terminal, JSON elsewhere. An error may be logged under any key. */
export function createLog(config: Partial<Config>, output: Output = process.stderr): Log {
  const scrub = createScrubber(config);
  const coloured = output.hasColors?.() ?? false;
  return pino(
    {
      level: config.LOG_LEVEL ?? 'info',
      base: null,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: { err: (described) => described },
      hooks: {
        logMethod([first, ...rest], method) {
          const args = [first instanceof Error ? { err: first } : first, ...rest];
          method.apply(this, args.map((arg) => loggable(arg, 0)) as Parameters<typeof method>);
        },
      },
    },
    { write: (line) => output.write(scrub(output.isTTY ? readable(line, coloured) : line)) },
  );
}

function loggable(value: unknown, depth: number): unknown {
  if (typeof value === 'string') return withoutQueryParameters(value);
  if (typeof value !== 'object' || value === null) return value;
  if (depth > MAX_DEPTH) return '…';
  if (value instanceof Error) return describe(value, depth);
  if (Array.isArray(value)) return value.map((item) => loggable(item, depth + 1));
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, loggable(field, depth + 1)]));
}

/** Only these fields: libraries hang request bodies, headers and rows on their errors. */
function describe(error: Error & { code?: unknown; status?: unknown }, depth: number) {
  const frames = (error.stack ?? '').replace(error.message, '').split('\n');
  return {
    type: error.constructor.name,
    message: withoutQueryParameters(error.message),
    code: error.code,
    status: error.status,
    stack: frames.filter((frame) => frame.startsWith('    at ')).map((frame) => frame.trim()),
    cause: error.cause instanceof Error ? loggable(error.cause, depth + 1) : undefined,
  };
}
