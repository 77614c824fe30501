import { type Context, defineAction, field, z } from 'portner';
import { admin } from 'portner/internal';
import { defaultRole, givenRole, namesDiscordRole, namesRole, type Slots } from './fields.js';

const namesEither = async (slots: Slots, ctx: Context) => namesRole(slots) || namesDiscordRole(slots, ctx);

async function mapping(discordRole: string, scope: admin.Scope['kind'] | undefined, ctx: Context) {
  const where = await admin.placed(ctx, scope);
  return { kind: 'map' as const, ...where, discordRoleId: admin.findDiscordRole(discordRole, where.server).id };
}

export const map = defineAction({
  name: 'roles.map',
  permission: 'admin:permissions',
  effect: 'changes access',
  summary: { en: 'Give everyone with a Discord role a role', nb: 'Gi alle med en Discord-rolle en rolle' },
  example: { en: 'map @Committee to admin', nb: 'koble @Styret til admin' },
  phrases: {
    en: [{ say: 'map {discordRole} to {role} [{scope}]', when: namesEither }],
    nb: [{ say: 'koble {discordRole} til {role} [{scope}]', when: namesEither }],
  },
  input: z.object({ discordRole: field.discordRole(), role: givenRole, scope: admin.scopeField }),
  gather: async ({ discordRole, role, scope }, ctx) => ({ ...(await mapping(discordRole, scope, ctx)), role }),
  describe({ discordRoleId, role, scope }) {
    const [holders, as, where] = [admin.roleMention(discordRoleId), admin.roleWords(role), admin.scopeWords(scope)];
    return { en: `Map ${holders} to ${as.en} ${where.en}`, nb: `Koble ${holders} til ${as.nb} ${where.nb}` };
  },
  check: (change, ctx) => admin.review(change, ctx),
  async run(change, ctx) {
    await admin.changeAccess(change, ctx);
    const [holders, as, where] = [
      admin.roleMention(change.discordRoleId),
      admin.roleWords(change.role),
      admin.scopeWords(change.scope),
    ];
    return {
      text: ctx.say({
        en: `${holders} now gives ${as.en} ${where.en}.`,
        nb: `${holders} gir nå ${as.nb} ${where.nb}.`,
      }),
    };
  },
});

export const unmap = defineAction({
  name: 'roles.unmap',
  permission: 'admin:permissions',
  effect: 'changes access',
  summary: { en: "Remove a Discord role's mapping", nb: 'Fjern koblingen til en Discord-rolle' },
  example: { en: 'unmap @Committee', nb: 'koble fra @Styret' },
  phrases: {
    en: ['unmap {discordRole} [{scope}]', 'unmap {discordRole} (from|to) (guest|member|contributor|admin) [{scope}]'],
    nb: [{ say: 'koble fra {discordRole} [{scope}]', when: namesDiscordRole }],
  },
  slash: { name: { en: 'unmap', nb: 'koble-fra' } },
  input: z.object({ discordRole: field.discordRole(), scope: admin.scopeField }),
  gather: ({ discordRole, scope }, ctx) => mapping(discordRole, scope, ctx),
  describe({ discordRoleId, scope }) {
    const [holders, where] = [admin.roleMention(discordRoleId), admin.scopeWords(scope)];
    return { en: `Unmap ${holders} ${where.en}`, nb: `Koble fra ${holders} ${where.nb}` };
  },
  check: (change, ctx) => admin.review(change, ctx),
  async run(change, ctx) {
    await admin.changeAccess(change, ctx);
    const [holders, where] = [admin.roleMention(change.discordRoleId), admin.scopeWords(change.scope)];
    return {
      text: ctx.say({
        en: `${holders} is no longer mapped ${where.en}.`,
        nb: `${holders} er ikke lenger koblet ${where.nb}.`,
      }),
    };
  },
});

export const setDefault = defineAction({
  name: 'roles.default',
  permission: 'admin:permissions',
  effect: 'changes access',
  summary: { en: "Set the server's default role", nb: 'Sett serverens standardrolle' },
  example: { en: 'default role guest', nb: 'standardrolle gjest' },
  phrases: {
    en: ['default role {role}', 'set [the] default role [to] {role}'],
    nb: ['standardrolle {role}', 'sett (standardrolle|standardrollen) til {role}'],
  },
  input: z.object({ role: defaultRole }),
  gather: async ({ role }, ctx) => ({ kind: 'default role' as const, ...(await admin.placed(ctx, 'server')), role }),
  describe({ role }) {
    const as = admin.roleWords(role);
    return { en: `Make ${as.en} the default role`, nb: `Gjør ${as.nb} til standardrolle` };
  },
  check: (change, ctx) => admin.review(change, ctx),
  async run(change, ctx) {
    await admin.changeAccess(change, ctx);
    const as = admin.roleWords(change.role);
    return {
      text: ctx.say({
        en: `People with no other role are now ${as.en}.`,
        nb: `De som ikke har en annen rolle, er nå ${as.nb}.`,
      }),
    };
  },
});
