import { MINUTE, SECOND } from '../clock.js';

/** With the waits below, about two hours of trying. */
export const MAX_ATTEMPTS = 20;

export const backoff = (attempts: number): number => Math.min(SECOND * 2 ** attempts, 10 * MINUTE);
