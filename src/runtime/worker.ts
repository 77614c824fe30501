import { setImmediate as nextTurn } from 'node:timers/promises';
import { HOUR, SECOND } from '../clock.js';
import type { Core } from '../gate/core.js';
import { runDueJobs } from './jobs.js';
import { OutboxRelay } from './outbox-relay.js';
import { purge } from './purge.js';
import type { Transports } from './transports.js';

/** Runs jobs, the outbox and the purge. It polls, since other processes add work too and long timers drift. */
export class Worker {
  readonly #relay: OutboxRelay;
  #timer: NodeJS.Timeout | undefined;
  #round: Promise<void> | undefined;
  #again = false;
  #failing = false;
  #purgedAt = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly core: Core,
    private readonly transports: Transports,
  ) {
    this.#relay = new OutboxRelay(core, transports);
  }

  start(): void {
    this.#timer = setInterval(() => this.wake(), SECOND).unref();
    this.wake();
  }

  wake(): void {
    if (!this.#timer) return;
    this.#again = true;
    this.#round ??= this.#work();
  }

  /** Resolves once nothing that is due is left. */
  async idle(): Promise<void> {
    this.wake();
    while (this.#round || this.#relay.underWay.size) await Promise.all([this.#round, ...this.#relay.underWay.values()]);
  }

  async stop(): Promise<void> {
    clearInterval(this.#timer);
    this.#timer = undefined;
    await this.idle();
  }

  async #work(): Promise<void> {
    do {
      // The answer to whoever caused the work leaves first.
      await nextTurn();
      this.#again = false;
      try {
        await this.#step();
        this.#failing = false;
      } catch (err) {
        if (!this.#failing) this.core.log.error({ err }, 'Background work is waiting for the database');
        this.#failing = true;
      }
    } while (this.#again && this.#timer);
    this.#round = undefined;
  }

  async #step(): Promise<void> {
    if (await runDueJobs(this.core, this.transports)) this.#again = true;
    await this.#relay.dispatch();
    const now = this.core.clock.now();
    if (Math.abs(now - this.#purgedAt) < HOUR) return;
    this.#purgedAt = now;
    await purge(this.core);
  }
}
