import type { Decision } from '../access/decide.js';
import type { Server } from '../access/directory.js';
import type { Need } from '../access/permissions.js';
import type { Role } from '../access/roles.js';
import type { Config } from '../config.js';
import type { Db } from '../db/database.js';
import type { Words } from '../language.js';
import type { Action } from './action.js';
import type { Catalog } from './catalog.js';
import type { Context, Job, Workspace } from './context.js';
import type { Settings } from './settings.js';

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

export interface Skill {
  /** Lower case, and the first part of its actions' names. */
  name: string;
  /** One word in each language: what people type for it, and its slash command. */
  title: Words;
  summary: Words;
  actions: readonly Action[];
  /** Permissions of its own, each with its least role. */
  permissions?: Readonly<Record<string, Role>>;
  /** What each of those permissions is for, as the subject of a refusal: "Writing notes", "Å skrive notater". */
  activities?: Readonly<Record<string, Words>>;
  on?: SkillEvents;
  settings?: Settings;
  jobs?: readonly Job[];
  data?: SkillData;
  /** False when the installation lacks what it needs: it is then offered nowhere. */
  available?(config: Config): boolean;
  /** The answer to its typed commands while it is not available. */
  unavailable?: Words;
  /** The body of its SKILL.md. The model is given it along with the skill's on-demand tools. */
  guidance?: string;
  /** Lines for the model about this message. The skill is on here; check the asker's permission with `ctx.may`. */
  prompt?(message: string, ctx: Context): Promise<string | undefined>;
}

export const defineSkill = (skill: Skill): Skill => skill;

export const defineJob = <Payload>(job: Job<Payload>): Job<Payload> => job;
