import { z } from 'zod';
import { ROLES } from '../../access/roles.js';
import { LANGUAGES } from '../../language.js';

// What the console's own routes answer. The page imports these as types.

const role = z.enum(ROLES);
const names = z.array(z.string());
const words = z.object({ en: z.string(), nb: z.string() });
export const named = z.object({ id: z.string(), name: z.string() });

export const supportView = z.object({ serverId: z.string(), reason: z.string(), until: z.number() });

export const meView = z.object({
  user: named,
  operator: z.boolean(),
  csrfToken: z.string(),
  language: z.enum(LANGUAGES).nullable(),
  support: supportView.nullable(),
  servers: z.array(named.extend({ role, permissions: names })),
});

export const serverView = named.extend({
  ownerId: z.string().nullable(),
  serverWide: z.boolean(),
  temporary: z.boolean().describe('They are a server admin only for a time'),
  discordRoles: z.array(named),
  categories: z.array(named.extend({ role })),
  channels: z.array(
    named.extend({
      categoryId: z.string().nullable(),
      role,
      temporary: z.boolean(),
      abilities: z.number().describe('An index'),
    }),
  ),
  abilities: z.array(names).describe('Each set of permissions and actions that the person has in some channel'),
  skills: z.array(z.object({ name: z.string(), title: words, summary: words, actions: names })),
});

export const outcomeView = z.object({
  status: z.enum(['done', 'needs confirmation']),
  text: z.string().describe("In Discord's markdown"),
  data: z.unknown(),
  buttons: z.array(z.object({ id: z.string(), label: z.string(), style: z.string().optional() })),
  files: z.array(z.object({ name: z.string(), base64: z.string() })),
});

export const runtimeView = z.object({
  uptimeSeconds: z.number(),
  memoryBytes: z.number(),
  database: z.string(),
  discord: z.boolean().nullable(),
  model: z.string().nullable(),
  metrics: z.array(
    z.object({
      name: z.string(),
      samples: z.array(z.object({ labels: z.record(z.string(), z.string()), value: z.number() })),
    }),
  ),
  errors: z.array(z.object({ at: z.number(), reference: z.string(), serverId: z.string().nullable(), what: words })),
  limits: z.array(z.object({ name: z.string(), value: z.number(), about: words })),
});

export const hostedView = z.object({
  servers: z.array(
    named.extend({
      organisation: z.string().nullable(),
      active: z.boolean(),
      present: z.boolean(),
      checkedAt: z.number().nullable(),
    }),
  ),
});

const since = z.array(z.object({ userId: z.string(), since: z.number().nullable() }));
export const platformView = z.object({ operators: since, blocked: since });

export type Me = z.output<typeof meView>;
export type ServerView = z.output<typeof serverView>;
export type OutcomeView = z.output<typeof outcomeView>;
export type RuntimeView = z.output<typeof runtimeView>;
export type HostedView = z.output<typeof hostedView>;
export type PlatformView = z.output<typeof platformView>;
