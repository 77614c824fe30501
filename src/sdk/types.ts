import type { z } from 'zod';
import type { Access, StoredFacts } from '../access/access.js';
import type { Decision } from '../access/decide.js';
import type { Attachment, Directory, Member, Person, Server } from '../access/directory.js';
import type { Need, OPEN_TO_ALL, Permission } from '../access/permissions.js';
import type { Visibility } from '../access/policy.js';
import type { Standing } from '../access/resolve.js';
import type { Role } from '../access/roles.js';
import type { Config } from '../config.js';
import type { Db } from '../db/database.js';
import type { Language, Text, Translated, Words } from '../language.js';
import type { Call, Input, Reply } from './reply.js';
import type { Settings } from './settings.js';
import type { Job, Workspace } from './workspace.js';

// An action is given a context, and a context lists the actions, so these types stand in one file.

export type Via = 'typed' | 'slash' | 'button' | 'model' | 'console';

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
  footnote(words: Text): void;
  /** Runs `work` in the action's transaction, or in one of its own where there is none. */
  write<T>(work: (ctx: Context) => Promise<T>): Promise<T>;
  /** For an effect outside the database: runs after the change is stored, and adds to the reply. */
  afterCommit(work: (ctx: Context) => Promise<Reply | undefined>): void;
  stage(call: Call | Deferred): Promise<Staged>;
}

export const EFFECTS = ['reads', 'changes', 'destroys', 'changes access'] as const;
export type Effect = (typeof EFFECTS)[number];

type Awaitable<T> = T | Promise<T>;

/** Words, `{field}` slots, `[optional parts]` and `(one|of)`, such as `delete [event] {event}`. */
export type Phrase =
  | string
  | {
      say: string;
      /** Input that the wording itself gives. */
      with?: Input;
      /** For wording that ordinary talk shares: it is a command only when this holds, else the model gets it. */
      when?(input: Readonly<Record<string, string>>, ctx: Context): Awaitable<boolean>;
    };

/**
 * The gate takes a call through `gather`, `plan`, `check` and `run`, each handing on to the next. Only `run`
 * may have an effect: the others also serve to word a Confirm card or a proposal.
 */
export interface ActionDeclaration<Schema extends z.ZodObject = z.ZodObject, Gathered = unknown, Plan = unknown> {
  /** `<skill>.<verb>`. */
  name: string;
  permission: Permission | typeof OPEN_TO_ALL;
  effect: Effect;
  summary: Text;
  /** A whole command that help shows. Without one it shows the first phrase, with its slots. */
  example?: Text;
  /** The first of each language is the one that help shows. */
  phrases?: Translated<readonly Phrase[]>;
  input: Schema;
  /** No rule, switch or confinement touches it. */
  locked?: boolean;
  /** Who finds it listed. `restricted`, for those who may use it, unless the server says otherwise. */
  visibility?: Visibility;
  /** Its output is personal data: in full only privately or in a confidential channel, else its `masked` text. */
  personal?: boolean;
  /** Asks for Confirm `always`, or when the `model` calls it, as all that destroys or changes access does. */
  confirm?: 'always' | 'model';
  /** Offered to the model in every request, when it asks for more (the default), or never. */
  tool?: 'everyday' | 'on demand' | false;
  /** Its slash command's names where the derived ones read badly, or false for none. */
  slash?: false | { name?: Text; topLevel?: boolean };
  /** False where a refusal should not offer "Ask an admin". A read never does. */
  askable?: boolean;
  /** It changes the asker's data in other servers too, and so takes its turn in each of them. */
  everywhere?: boolean;
  /** It takes an attached file. */
  attachment?: boolean;
  /** The network part: looking up people, downloading. Outside any transaction. */
  gather?(input: z.output<Schema>, ctx: Context): Awaitable<Gathered>;
  /** Finds in the database what the call is about. For a change it is in the same transaction as `run`. */
  plan?(gathered: Gathered, ctx: Context): Awaitable<Plan>;
  /** What it will do, in the imperative, for Confirm cards, proposals and logs. Use absolute times. */
  describe?(plan: Plan, ctx: Context): Text;
  /** What else than its description must be unchanged for a deferred call to run, such as a row's id. */
  pin?(plan: Plan): unknown;
  /** Whatever depends on the actor's authority: `ctx.require`, or a thrown `Forbidden`. */
  check?(plan: Plan, ctx: Context): Awaitable<void>;
  /** Unless the action only reads, this is one transaction, alone in its server, and must not use the network. */
  run(plan: Plan, ctx: Context): Awaitable<Reply>;
}

/** An action as it is read back. The registry fills in the Norwegian that its declaration left out. */
export interface Action<Schema extends z.ZodObject = z.ZodObject, Gathered = unknown, Plan = unknown>
  extends ActionDeclaration<Schema, Gathered, Plan> {
  summary: Words;
  example?: Words;
  phrases?: Readonly<Record<Language, readonly Phrase[]>>;
  slash?: false | { name?: Words; topLevel?: boolean };
  describe?(plan: Plan, ctx: Context): Words;
}

/** Rows of JSON values, by what they are. */
export type Records = Record<string, readonly object[]>;

/** How the rest of the bot reaches what a skill has stored. */
export interface SkillData {
  /** For `my data`. */
  ofPerson?(db: Db, userId: string): Promise<Records>;
  /** For `forget me`. It spans every server, and must lift no restriction. */
  forget?(userId: string, ctx: Context): Promise<void>;
  /** For `export data`. */
  ofSpace?(db: Db, spaceId: string): Promise<Records>;
  /** Those of `ofSpace`'s records that are personal data, and so are exported only privately. */
  personal?: readonly string[];
  /** Hourly: delete what has been kept long enough. */
  purge?(db: Db, now: number, config: Config): Promise<void>;
  /** A channel or thread is deleted. The rows that still have its `space_id` after this go with it. */
  spaceDeleted?(db: Db, spaceId: string, serverId: string): Promise<void>;
  /** Discord says that these messages are deleted. */
  messagesDeleted?(db: Db, messageIds: readonly string[]): Promise<void>;
}

/** The bot has been added to a server. */
export interface Joined {
  server: Server;
  /** For showing how to mention the bot. */
  botId: string;
  /** The server's system channel, where it has one that the bot can post in. */
  systemChannelId?: string;
}

/** Nobody has asked for anything yet, so there is no person and no place. */
export type JoinContext = Pick<Workspace, 'db' | 'now' | 'policy' | 'config' | 'log' | 'notify'> &
  Pick<Context, 'access'> & { readonly catalog: Catalog };

/** What a skill can be told of. A fault in one of these is logged, and stops nothing else. */
export interface SkillEvents {
  /** Once for each time that the bot is added to a server, in a transaction. */
  joined?(event: Joined, ctx: JoinContext): Promise<void>;
  /** The actor was refused any skill's action or permission, and that is audited. Change things with `ctx.write`. */
  refused?(event: { need: Need; decision: Decision }, ctx: Context): Promise<void>;
}

export interface SkillDeclaration {
  /** Lower case, and the first part of its actions' names. */
  name: string;
  /** One word in each language: what people type for it, and its slash command. */
  title: Text;
  summary: Text;
  actions: readonly ActionDeclaration[];
  /** Permissions of its own, each with its least role. */
  permissions?: Readonly<Record<string, Role>>;
  /** What each of those permissions is for, as the subject of a refusal: "Writing notes", "Å skrive notater". */
  activities?: Readonly<Record<string, Text>>;
  on?: SkillEvents;
  settings?: Settings;
  jobs?: readonly Job[];
  data?: SkillData;
  /** False when the installation lacks what it needs: it is then offered nowhere. */
  available?(config: Config): boolean;
  /** The answer to its typed commands while it is not available. */
  unavailable?: Text;
  /** The body of its SKILL.md. The model is given it along with the skill's on-demand tools. */
  guidance?: string;
  /** Lines for the model about this message. The skill is on here; check the asker's permission with `ctx.may`. */
  prompt?(message: string, ctx: Context): Promise<string | undefined>;
}

/** A skill as it is read back, in both languages. */
export interface Skill extends SkillDeclaration {
  title: Words;
  summary: Words;
  actions: readonly Action[];
  activities?: Readonly<Record<string, Words>>;
  unavailable?: Words;
}

/** One way to read a message as a typed command. */
export interface Match {
  action: Action;
  phrase: Exclude<Phrase, string>;
  /** Undefined where both languages word it alike. */
  language?: Language;
  /** What was typed in each slot. */
  slots: Record<string, string>;
}

/** The skills and actions of one server. */
export interface Catalog {
  readonly skills: readonly Skill[];
  readonly actions: readonly Action[];
  /** Each permission as it is asked about on its own, in the order of the table. */
  readonly permissions: ReadonlyMap<string, Need>;
  /** Built-in permissions whose names an outside skill has kept. In a built-in action, nobody holds them. */
  readonly yieldedPermissions: ReadonlySet<string>;
  readonly phrasebook: {
    /** Every way to read the message, the most specific first. */
    matches(text: string): Generator<Match>;
    /** The actions whose commands open with just these words, or failing that, with these and more. */
    openingWith(text: string): Action[];
  };
  action(name: string): Action | undefined;
  /** The action that a model means by a tool name. */
  tool(name: string): Action | undefined;
  /** By its name, or its title in either language. */
  skill(name: string): Skill | undefined;
  /** Whether the skill of this name is not a built-in one. */
  isOutside(skill: string): boolean;
  /** What `decide` is asked for an action or a permission, by name. */
  need(name: string): Need | undefined;
  /** Every permission and action. */
  needs(): Need[];
}
