import type { z } from 'zod';
import { OPEN_TO_ALL, type Permission } from '../access/permissions.js';
import type { Visibility } from '../access/policy.js';
import type { Language, Words } from '../language.js';
import type { Context } from './context.js';
import type { Input, Reply } from './reply.js';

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
export interface Action<Schema extends z.ZodObject = z.ZodObject, Gathered = unknown, Plan = unknown> {
  /** `<skill>.<verb>`. */
  name: string;
  permission: Permission | typeof OPEN_TO_ALL;
  effect: Effect;
  summary: Words;
  /** A whole command that help shows. Without one it shows the first phrase, with its slots. */
  example?: Words;
  /** The first of each language is the one that help shows. */
  phrases?: Readonly<Record<Language, readonly Phrase[]>>;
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
  slash?: false | { name?: Words; topLevel?: boolean };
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
  describe?(plan: Plan, ctx: Context): Words;
  /** What else than its description must be unchanged for a deferred call to run, such as a row's id. */
  pin?(plan: Plan): unknown;
  /** Whatever depends on the actor's authority: `ctx.require`, or a thrown `Forbidden`. */
  check?(plan: Plan, ctx: Context): Awaitable<void>;
  /** Unless the action only reads, this is one transaction, alone in its server, and must not use the network. */
  run(plan: Plan, ctx: Context): Awaitable<Reply>;
}

export function defineAction<Schema extends z.ZodObject, Gathered = z.output<Schema>, Plan = Gathered>(
  action: Action<Schema, Gathered, Plan>,
): Action<Schema, Gathered, Plan> {
  return action;
}

/** The action behind the "Ask an admin" button. Its input is the refused call, and whether only the asker saw that. */
export const ASK_AN_ADMIN = 'proposals.ask';

export const isAskable = ({ effect, askable, permission, personal }: Action): boolean =>
  effect !== 'reads' && askable !== false && !personal && permission !== 'admin:export' && permission !== OPEN_TO_ALL;
