import type { Place } from '../access/directory.js';
import type { Policy } from '../access/policy.js';
import type { Config } from '../config.js';
import type { Db } from '../db/database.js';
import type { Language, Text } from '../language.js';
import type { Log } from '../log.js';
import type { Reply } from './reply.js';

export type Recipient =
  | {
      channelId: string;
      /** Who gets it by DM, with this line added, if the channel is gone or refuses it. */
      fallback?: { userId: string; note?: string };
    }
  | { userId: string };

export interface Scheduled<P> {
  at: number;
  payload: P;
  /** Names a group of jobs for `unschedule`. */
  key: string;
  /** The job is dropped unless this person may still use this action when it is due. */
  as?: { userId: string; action: string };
  /** The space that it is deleted with, where that is not the place's own. */
  spaceId?: string;
}

export interface Job<P = never> {
  /** `<skill>.<job>`. It is stored, so it must not change. */
  name: string;
  /** It still runs after its channel or private thread is deleted. */
  outlivesSpace?: boolean;
  /** Runs once, in a transaction, in the place where it was scheduled. Late after downtime. */
  run(payload: P, ctx: Workspace & { dueAt: number }): Promise<void>;
  /** Runs instead when the job may not, as while its skill is off, so that a chain of jobs outlasts that. */
  skip?(payload: P, ctx: Workspace): Promise<void>;
}

/** What both actions and jobs work with. */
export interface Workspace {
  /** The transaction, while `run` of a changing action or a job is under way; else read-only. */
  readonly db: Db;
  readonly now: number;
  readonly place: Place;
  readonly policy: Policy;
  readonly config: Config;
  readonly log: Log;
  readonly language: Language;
  readonly zone: string;
  /** What everyone in the place reads, for cards and notices that outlast one person's question. */
  readonly serverLanguage: Language;
  readonly serverZone: string;
  say(words: Text): string;
  /** A person's own language and zone, where they have chosen any. */
  preferencesOf(userId: string): Promise<{ language?: Language; zone?: string }>;
  /** Sends a message, without files, once the transaction has committed. It is neither lost nor doubled. */
  notify(to: Recipient, reply: Reply): Promise<void>;
  /** Edits, in the same way, the messages that were sent with this `track` key. They take the reply's key. */
  refresh(track: string, reply: Reply): Promise<void>;
  /** The `track` keys in use that begin with `prefix`. */
  tracked(prefix: string): Promise<string[]>;
  schedule<P>(job: Job<P>, when: Scheduled<P>): Promise<void>;
  unschedule(...keys: string[]): Promise<void>;
}
