import { LRUCache } from 'lru-cache';
import { type Clock, MINUTE } from '../clock.js';
import { growingTo } from '../lru.js';

/** Lets each key through so many times in the minute from its first; the next gets a notice, the rest nothing. */
export class RateLimit {
  readonly #windows = new LRUCache<string, { from: number; count: number }>(growingTo(20_000));

  constructor(
    private readonly perMinute: number,
    private readonly clock: Clock,
  ) {}

  take(key: string): 'pass' | 'notice' | 'silence' {
    const now = this.clock.now();
    let window = this.#windows.get(key);
    if (!window || Math.abs(now - window.from) >= MINUTE) {
      window = { from: now, count: 0 };
      this.#windows.set(key, window);
    }
    const over = ++window.count - this.perMinute;
    if (over <= 0) return 'pass';
    return over === 1 ? 'notice' : 'silence';
  }
}
