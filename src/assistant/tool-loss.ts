import { LRUCache } from 'lru-cache';
import { HOUR } from '../clock.js';
import type { Request } from '../gate/caller.js';
import type { Core } from '../gate/core.js';
import { reportTrouble } from '../gate/failure.js';
import type { Words } from '../language.js';
import { growingTo } from '../lru.js';

/** Tells the log and a server's errors channel that the model answered without tools. It may go on, so once an hour. */
export class ToolLossReporter {
  readonly #toldAt = new LRUCache<string, number>(growingTo(10_000));

  constructor(private readonly core: Core) {}

  report({ id: requestId, place: { serverId } }: Request, what: Words): void {
    const key = `${serverId} ${what.en}`;
    const now = this.core.clock.now();
    const last = this.#toldAt.get(key);
    if (last !== undefined && now - last < HOUR) return;
    this.#toldAt.set(key, now);
    reportTrouble(this.core, { serverId, requestId, what });
  }
}
