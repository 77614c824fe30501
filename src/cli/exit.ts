import { fileFault } from '../db/faults.js';
import { SetupError } from '../setup-error.js';

let scrub = (text: string) => text;

/** From the moment that the secrets are known, no message of a command may show them. */
export function scrubWith(scrubber: typeof scrub): void {
  scrub = scrubber;
}

export const scrubbed = (text: string): string => scrub(text);

// Not `inspect`: libraries hang requests and rows on their errors.
function lastWords(error: unknown): string {
  if (error instanceof SetupError) return scrub(error.message);
  if (!(error instanceof Error)) return scrub(String(error));
  const own = scrub(error.stack ?? error.message);
  return error.cause ? `${own}\nCaused by ${lastWords(error.cause)}` : own;
}

function fail(thrown: unknown): void {
  const error = fileFault(thrown) ?? thrown;
  process.stderr.write(`${lastWords(error)}\n`);
  process.exitCode = error instanceof SetupError ? error.exitCode : 1;
}

/** Ends the process once its output is written. */
export async function exit(): Promise<never> {
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
  process.exit();
}

/** Runs a command and ends the process, whatever sockets or timers a library has left open. */
export async function runToExit(command: () => Promise<unknown>): Promise<never> {
  // A closed pipe or a full disk under the log is no reason to stop the bot.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  process.on('uncaughtException', (error) => {
    fail(error);
    void exit();
  });
  await command().catch(fail);
  return exit();
}

export const messageOf = (error: unknown): string => scrub(error instanceof Error ? error.message : String(error));
