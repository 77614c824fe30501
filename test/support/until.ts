import { setTimeout as pause } from 'node:timers/promises';

/** Resolves with the first truthy result of `check`. The time limit bounds a hang and measures nothing. */
export async function until<T>(check: () => T | Promise<T>, what = String(check), limitMs = 40_000) {
  const deadline = performance.now() + limitMs;
  for (let gap = 2; performance.now() < deadline; gap = Math.min(gap * 2, 50)) {
    const result = await check();
    if (result) return result;
    await pause(gap);
  }
  throw new Error(`Gave up waiting for ${what}`);
}
