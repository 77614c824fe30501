import { setImmediate } from 'node:timers/promises';

/** How long reading may keep other requests waiting. */
const TURN_MS = 20;
/** A file within the other limits can still hold thousands of rules that are each slow to expand. */
const MAX_CPU_MICROSECONDS = 10_000_000;

export class TooComplex extends Error {}

/** Awaited between the steps of a reading: lets other work run, and throws once the reading has cost too much. */
export type Pace = () => Promise<void>;

export function startPace(): Pace {
  let spent = 0;
  let turn = { began: performance.now(), cpu: process.cpuUsage() };
  return async () => {
    if (performance.now() - turn.began < TURN_MS) return;
    spent += process.cpuUsage(turn.cpu).user;
    if (spent > MAX_CPU_MICROSECONDS) throw new TooComplex();
    await setImmediate();
    turn = { began: performance.now(), cpu: process.cpuUsage() };
  };
}
