import type { Access } from '../access/access.js';
import type { Directory } from '../access/directory.js';
import type { Clock } from '../clock.js';
import type { Config } from '../config.js';
import type { Database } from '../db/database.js';
import type { Log } from '../log.js';
import type { MetricsRegistry } from '../prom-client.js';
import type { Registry } from '../registry/registry.js';

/** What every part of a running bot shares. */
export interface Core {
  config: Config;
  clock: Clock;
  log: Log;
  /** Name it in a metric's `registers`: the library's default is shared by every bot in the process. */
  metrics: MetricsRegistry;
  database: Database;
  access: Access;
  registry: Registry;
  /** Discord's, or the local chat's for its own ids. */
  directory: Directory;
  /** Tells the outbox that a commit may have given it work. */
  wake(): void;
}
