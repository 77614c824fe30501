import type { Role } from '../access/roles.js';
import type { Config } from '../config.js';
import type { Db } from '../db/database.js';
import type { Words } from '../language.js';
import type { Action } from './action.js';
import type { Context, Job } from './context.js';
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
  /** Discord says that these messages are deleted. */
  messagesDeleted?(db: Db, messageIds: readonly string[]): Promise<void>;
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
