import {
  type Context,
  defineAction,
  field,
  listed,
  type Member,
  mention,
  ROLES,
  type Role,
  type Words,
  z,
} from 'portner';
import { activityWords, admin } from 'portner/internal';
import { anyRole, findNeed, namesPermission, namesRole, targetField } from './fields.js';

const PAGE = 30;

const appliesHere =
  ({ place }: Context) =>
  ({ scope }: { scope: admin.Scope }) =>
    admin.covers(scope, place);

/** The server as it bears on this channel. */
async function worldHere(ctx: Context): Promise<admin.World> {
  const server = await admin.findServer(ctx);
  const { channelId, categoryId } = ctx.place;
  const stored = await admin.findAssignments(ctx.db, { scopeIds: [channelId, categoryId ?? channelId, server.id] });
  const assignments = stored.filter((each) => admin.covers(each.scope, ctx.place) && admin.isLive(each, ctx.now));
  return { now: ctx.now, listed: ctx.facts.listed, server, policy: ctx.policy, assignments };
}

function mappingLines(ctx: Context): string[] {
  return ctx.policy.mappings
    .filter(appliesHere(ctx))
    .map(
      ({ discordRoleId, role, scope }) =>
        `${admin.roleMention(discordRoleId)} → ${ctx.say(admin.roleWords(role))} ${ctx.say(admin.scopeWords(scope))}`,
    );
}

const ruleLines = (ctx: Context) =>
  ctx.policy.rules.filter(appliesHere(ctx)).map((rule) => `\`${rule.number}\` ${ctx.say(admin.ruleWords(rule))}`);

/** Each person's assignment that counts here, the highest roles first. */
function decidingAssignments(world: admin.World, ctx: Context): admin.Assignment[] {
  const byPerson = new Map<string, admin.Assignment[]>();
  for (const each of world.assignments) byPerson.set(each.userId, [...(byPerson.get(each.userId) ?? []), each]);
  return [...byPerson]
    .flatMap(([userId, assignments]) => {
      const { source } = admin.standingIn({ ...world, assignments }, admin.standIn(world, userId), ctx.place);
      return source.kind === 'assignment' ? source.assignment : [];
    })
    .sort((a, b) => ROLES.indexOf(b.role) - ROLES.indexOf(a.role) || a.userId.localeCompare(b.userId));
}

export const list = defineAction({
  name: 'roles.list',
  permission: 'query:roles',
  effect: 'reads',
  summary: { en: 'List who has a role here', nb: 'Vis hvem som har en rolle her' },
  phrases: { en: ['(list|show) roles', 'roles'], nb: ['roller', '(vis|list) roller'] },
  slash: { name: { en: 'list', nb: 'liste' } },
  input: z.object({ page: field.number({ label: { en: 'page', nb: 'side' } }).default(1) }),
  async run({ page }, ctx) {
    const world = await worldHere(ctx);
    const all = decidingAssignments(world, ctx);
    const line = ({ userId, role, scope, expiresAt }: admin.Assignment) => {
      const where = scope.kind === 'channel' ? '' : ` ${ctx.say(admin.scopeWords(scope))}`;
      return `${mention(userId)}: ${ctx.say(admin.roleWords(role))}${where}${ctx.say(admin.untilWords(expiresAt))}`;
    };
    const owner = `${mention(admin.ownerOf(ctx.policy, world.server.ownerId) ?? '')}: ${ctx.say(admin.roleWords('owner'))}`;
    const rest = admin.roleWords(ctx.policy.defaultRole);
    const lines = [
      ...(page === 1 ? [owner, ...mappingLines(ctx)] : []),
      ...all.slice((page - 1) * PAGE, page * PAGE).map(line),
      ctx.say({
        en: `Everyone else is ${rest.en}, unless Discord gives them more.`,
        nb: `Alle andre er ${rest.nb}, med mindre Discord gir dem mer.`,
      }),
    ];
    const more = { label: ctx.say({ en: 'More', nb: 'Flere' }), action: 'roles.list', input: { page: page + 1 } };
    return { text: lines.join('\n'), buttons: all.length > page * PAGE ? [more] : [] };
  },
});

const section = (ctx: Context, title: Words, lines: readonly string[]) =>
  `**${ctx.say(title)}**\n${lines.join('\n') || ctx.say({ en: 'None.', nb: 'Ingen.' })}`;

const RULES = { en: 'Rules', nb: 'Regler' };

export const rules = defineAction({
  name: 'roles.rules',
  permission: 'admin:permissions',
  effect: 'reads',
  summary: { en: 'List the rules that apply here', nb: 'Vis reglene som gjelder her' },
  phrases: { en: ['rules', '(list|show) rules'], nb: ['regler', 'vis regler'] },
  input: z.object({}),
  run: (_, ctx) => ({ text: section(ctx, RULES, ruleLines(ctx)), privacy: 'preferred' }),
});

/** The roles that give a permission here, for someone with no Discord role or rule of their own. */
function rolesWith(need: admin.Need, world: admin.World, ctx: Context): Role[] {
  const facts = admin.factsIn(world, admin.standIn(world, 'anyone'), ctx.place);
  return ROLES.filter(
    (role) => admin.decide(facts, { role, source: { kind: 'default' }, serverWide: false }, need).allowed,
  );
}

function permissionsOfRole(role: Role, world: admin.World, ctx: Context): string {
  const held = [...ctx.catalog.permissions.values()].filter((need) => rolesWith(need, world, ctx).includes(role));
  const { en, nb } = admin.roleWords(role);
  const lines = held.map((need) => `- ${ctx.say(activityWords(ctx.catalog, need))} (\`${need.permission}\`)`);
  return `${ctx.say({ en: `Open to the ${en} role here:`, nb: `Åpent for rollen ${nb} her:` })}\n${lines.join('\n') || '–'}`;
}

export const view = defineAction({
  name: 'roles.view',
  permission: 'admin:permissions',
  effect: 'reads',
  summary: { en: 'Show who may do what here', nb: 'Vis hvem som kan gjøre hva her' },
  phrases: {
    en: [
      '(view|show) permissions [[for|of] {role}]',
      'permissions',
      { say: 'permissions [for|of] {role}', when: namesRole },
    ],
    nb: ['vis tillatelser [[for] {role}]', 'tillatelser', { say: 'tillatelser [for] {role}', when: namesRole }],
  },
  slash: { name: { en: 'permissions', nb: 'tillatelser' } },
  input: z.object({ role: anyRole.optional() }),
  async run({ role: asked }, ctx) {
    const world = await worldHere(ctx);
    if (asked) return { text: permissionsOfRole(asked, world, ctx), privacy: 'preferred' };
    const least = [...ctx.catalog.permissions.values()].map((need) => ({ need, role: rolesWith(need, world, ctx)[0] }));
    const table = [...ROLES, undefined].flatMap((role) => {
      const names = least.filter((each) => each.role === role).map(({ need }) => `\`${need.permission}\``);
      const who = ctx.say(role ? admin.roleWords(role) : { en: 'switched off', nb: 'slått av' });
      return names.length ? `${who}: ${names.join(' ')}` : [];
    });
    const others = `${ctx.say({ en: 'Everyone else', nb: 'Alle andre' })} → ${ctx.say(admin.roleWords(ctx.policy.defaultRole))}`;
    const sections = [
      section(ctx, { en: 'Least role here', nb: 'Laveste rolle her' }, table),
      section(ctx, { en: 'Discord roles', nb: 'Discord-roller' }, [...mappingLines(ctx), others]),
      section(ctx, RULES, ruleLines(ctx)),
    ];
    return { text: sections.join('\n\n'), privacy: 'preferred' };
  },
});

export const who = defineAction({
  name: 'roles.who',
  permission: 'admin:permissions',
  effect: 'reads',
  summary: { en: 'Show who has a permission here', nb: 'Vis hvem som har en tillatelse her' },
  example: { en: 'who can create:event', nb: 'hvem kan create:event' },
  phrases: {
    en: [{ say: 'who can {target}', when: namesPermission }],
    nb: [{ say: 'hvem kan {target}', when: namesPermission }],
  },
  slash: { name: { en: 'who-can', nb: 'hvem-kan' } },
  input: z.object({ target: targetField }),
  async run({ target }, ctx) {
    const need = findNeed(target, ctx);
    const world = await worldHere(ctx);
    const may = (member: Member) => {
      const facts = admin.factsIn(world, member, ctx.place);
      return admin.decide(facts, admin.resolve(facts), need).allowed;
    };
    const ruled = ctx.policy.rules
      .filter(appliesHere(ctx))
      .flatMap((rule) => ('subject' in rule && rule.subject.kind === 'user' ? rule.subject.id : []));
    const owners = [admin.ownerOf(ctx.policy, world.server.ownerId) ?? [], ctx.facts.listed.owners].flat();
    const known = [...new Set([...owners, ...ruled, ...decidingAssignments(world, ctx).map(({ userId }) => userId)])];
    // Each person costs a question to Discord, since their Discord roles count too.
    const people = await admin.membersAmong(ctx.directory, world.server.id, known.slice(0, PAGE));
    const byDefault = may(admin.standIn(world, 'anyone'));
    const deciding = world.server.roles.filter(({ id }) => may(admin.standIn(world, 'holder', [id])) !== byDefault);

    const part = (title: Words, names: string[]) =>
      names.length ? `${ctx.say(title)}: ${listed(names, ctx.language)}` : [];
    const lines = [
      `\`${need.action ?? need.permission}\` ${ctx.say(admin.scopeWords({ kind: 'channel', id: ctx.place.channelId }))}`,
      part(
        { en: 'Roles', nb: 'Roller' },
        rolesWith(need, world, ctx).map((role) => ctx.say(admin.roleWords(role))),
      ),
      part(
        byDefault
          ? { en: 'Not with the Discord role', nb: 'Ikke med Discord-rollen' }
          : { en: 'Discord roles', nb: 'Discord-roller' },
        deciding.map(({ id }) => admin.roleMention(id)),
      ),
      part(
        { en: 'People', nb: 'Personer' },
        people.filter(may).map(({ id }) => mention(id)),
      ),
      known.length > PAGE
        ? ctx.say({
            en: `${known.length - PAGE} more people have a role; see \`list roles\`.`,
            nb: `${known.length - PAGE} til har en rolle; se \`roller\`.`,
          })
        : [],
    ];
    return { text: lines.flat().join('\n'), privacy: 'preferred' };
  },
});
