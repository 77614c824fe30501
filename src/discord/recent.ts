import { LRUCache } from 'lru-cache';
import { type Clock, MINUTE } from '../clock.js';
import { growingTo } from '../lru.js';

/** What Discord said within the last minute, counted from when it was asked. Askers of one key share a request. */
export class Recent<T> {
  readonly #entries: LRUCache<string, { at: number; value: Promise<T> }>;

  constructor(
    private readonly clock: Clock,
    max: number,
    onEviction?: (key: string) => void,
  ) {
    this.#entries = new LRUCache({
      ...growingTo(max),
      dispose: (_, key, reason) => reason === 'evict' && onEviction?.(key),
    });
  }

  get(key: string, ask: () => Promise<T>): Promise<T> {
    const at = this.clock.now();
    const held = this.#entries.get(key);
    if (held && at >= held.at && at - held.at < MINUTE) return held.value;
    const entry = { at, value: ask() };
    this.#entries.set(key, entry);
    entry.value.catch(() => this.#entries.peek(key) === entry && this.#entries.delete(key));
    return entry.value;
  }

  has(key: string): boolean {
    return this.#entries.has(key);
  }

  set(key: string, value: T): void {
    this.#entries.set(key, { at: this.clock.now(), value: Promise.resolve(value) });
  }
}
