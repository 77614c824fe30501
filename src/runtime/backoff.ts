import { MINUTE, SECOND } from '../clock.js';

/** How long work is left to the process that claimed it. After this, another may take it over. */
export const CLAIM = 8 * SECOND;

/** With the waits below, about two hours of trying. */
export const MAX_ATTEMPTS = 20;

export const backoff = (attempts: number): number => Math.min(SECOND * 2 ** attempts, 10 * MINUTE);
