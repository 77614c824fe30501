import { styleText } from 'node:util';

const COLOURS = { trace: 'gray', debug: 'gray', info: 'green', warn: 'yellow', error: 'red', fatal: 'red' } as const;

interface Entry {
  level: keyof typeof COLOURS;
  time: string;
  msg?: string;
  [field: string]: unknown;
}

/** One JSON log line as a person at a terminal would like it. */
export function readable(line: string, coloured: boolean): string {
  const { level, time, msg = '', ...fields }: Entry = JSON.parse(line);
  const paint: typeof styleText = (colour, text) => (coloured ? styleText(colour, text) : text);
  const clock = new Date(time).toTimeString().slice(0, 8);
  const entries = Object.entries(fields);
  const details = entries
    .filter(([, value]) => !isError(value))
    .map(([key, value]) => `${key}=${JSON.stringify(value)}`);
  const head = [
    paint('gray', clock),
    paint(COLOURS[level], level.padEnd(5)),
    msg,
    ...details.map((d) => paint('gray', d)),
  ];
  return `${[head.join(' '), ...entries.flatMap(([, value]) => errorLines(value))].join('\n  ')}\n`;
}

const isError = (value: unknown): value is { type: string; message: string; stack: string[]; cause?: unknown } =>
  typeof value === 'object' && value !== null && 'stack' in value && Array.isArray(value.stack);

function errorLines(value: unknown): string[] {
  if (!isError(value)) return [];
  return [`${value.type}: ${value.message}`, ...value.stack.map((frame) => `  ${frame}`), ...errorLines(value.cause)];
}
