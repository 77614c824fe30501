import type { Access, StoredFacts } from '../access/access.js';
import type { Attachment, Directory, Member, Person, Place } from '../access/directory.js';
import type { Permission } from '../access/permissions.js';
import type { Policy } from '../access/policy.js';
import type { Standing } from '../access/resolve.js';
import type { Config } from '../config.js';
import type { Db } from '../db/database.js';
import type { Language, Words } from '../language.js';
import type { Log } from '../log.js';
import type { Catalog } from './catalog.js';
import type { Call, Reply } from './reply.js';
import type { SkillData } from './skill.js';

export type Via = 'typed' | 'slash' | 'button' | 'model' | 'console';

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
  say(words: Words): string;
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

/** A call as it was first made, kept for a later run. */
export interface Deferred extends Call {
  asker: Person;
  askedAt: number;
  language: Language;
  zone: string;
  attachments: readonly Attachment[];
  /** From `preview`. The call runs only while it would still do what was shown then. */
  pin?: string;
}

/** Another action's call, made ready in `gather` so that `run` can finish it inside its own transaction. */
export interface Staged {
  /** The attachments that it read, each with its `bytes`. */
  files: readonly Required<Pick<Attachment, 'url' | 'bytes'>>[];
  /** What it would do, in the bot's words. Nothing runs. */
  preview(ctx: Context): Promise<{ words: Words; pin: string }>;
  /** Decided afresh for the actor, and audited. Throws `Changed` when its pin no longer fits. */
  run(ctx: Context): Promise<Reply>;
}

export interface Context extends Workspace {
  /** Whom the call is for, and who is credited with what it makes. */
  readonly asker: Person;
  /** Whose authority it runs in: the asker, or the admin who approved their proposal. */
  readonly actor: Member;
  readonly standing: Standing;
  /** What the decision about the actor rested on. */
  readonly facts: StoredFacts;
  readonly via: Via;
  /** What "tomorrow" is counted from: before `now` when the call waited for a button or an admin. */
  readonly askedAt: number;
  readonly attachments: readonly Attachment[];
  /** Waits for the network: use it in `gather`, in `afterCommit`, or in an action that only reads. */
  readonly directory: Directory;
  readonly access: Access;
  /** The skills and actions of this server. */
  readonly catalog: Catalog;
  /** The way to all that the installation has stored, also for skills that do not work here. */
  readonly dataHooks: readonly SkillData[];
  /** Whether the actor has a permission, or may use an action, here. */
  may(name: Permission | `${string}.${string}`): boolean;
  /** Refuses, as the gate does, unless the actor also has this permission. Call it in `check`. */
  require(permission: Permission): void;
  /** The one member whom a mention, id, name or "me" means; else throws a `Problem`. Uses the directory. */
  findMember(text: string): Promise<Member>;
  /** Shows how slow work is going, where the transport can. */
  progress(text: string): void;
  /** Adds a line of small print to the answer or the Confirm card, such as what was taken for granted. */
  footnote(words: Words): void;
  /** Runs `work` in the action's transaction, or in one of its own where there is none. */
  write<T>(work: (ctx: Context) => Promise<T>): Promise<T>;
  /** For an effect outside the database: runs after the change is stored, and adds to the reply. */
  afterCommit(work: (ctx: Context) => Promise<Reply | undefined>): void;
  stage(call: Call | Deferred): Promise<Staged>;
}
