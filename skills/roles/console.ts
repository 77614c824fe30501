import { admin, type Context, defineAction, field, type Member, z } from '../../src/index.js';

const PEOPLE_A_PAGE = 25;

const forTheConsole = {
  permission: 'admin:permissions',
  effect: 'reads',
  tool: false,
  slash: false,
  visibility: 'hidden',
} as const;

/** The server, cut down to the places where the actor is admin and that they can see. */
async function inReach(ctx: Context) {
  const server = await admin.findServer(ctx);
  const channels = await admin.administered(ctx, server);
  const scopeIds = new Set([server.id, ...channels.flatMap(({ id, categoryId }) => [id, categoryId ?? id])]);
  return { server, channels, reaches: ({ scope }: { scope: admin.Scope }) => scopeIds.has(scope.id) };
}

function cellOf(world: admin.World, member: Member, channel: admin.Channel) {
  const { role, source } = admin.standingIn(world, member, admin.spotOf(world, channel));
  const assignment = source.kind === 'assignment' ? source.assignment : undefined;
  return {
    role,
    source: source.kind,
    inherited: assignment?.scope.id !== channel.id,
    expiresAt: assignment?.expiresAt ?? null,
  };
}

export const grid = defineAction({
  ...forTheConsole,
  name: 'roles.grid',
  summary: { en: 'Roles by person and channel', nb: 'Roller per person og kanal' },
  input: z.object({
    page: field.number({ label: { en: 'page', nb: 'side' } }).default(1),
    search: field.text({ max: 100 }).optional(),
  }),
  async run({ page, search }, ctx) {
    const { server, channels, reaches } = await inReach(ctx);
    const world = await admin.worldOf(ctx, server);
    const live = world.assignments.filter((each) => reaches(each) && admin.isLive(each, ctx.now));
    const ownerId = admin.ownerOf(ctx.policy, server.ownerId) ?? server.ownerId;
    const byId = search && admin.userIdIn(search);
    const found = search && !byId ? await ctx.directory.findMembers(server.id, search, { prefix: true }) : undefined;
    const ids = byId
      ? [byId]
      : (found?.filter(({ bot }) => !bot).map(({ id }) => id) ?? [
          ...new Set([ownerId, ...live.map(({ userId }) => userId).sort()]),
        ]);
    const people = await Promise.all(
      ids.slice((page - 1) * PEOPLE_A_PAGE, page * PEOPLE_A_PAGE).map(async (id) => {
        const member = found?.find((each) => each.id === id) ?? (await ctx.directory.member(server.id, id));
        const theirs = { ...world, assignments: live.filter(({ userId }) => userId === id) };
        const cells = channels.map(
          (channel) => [channel.id, cellOf(theirs, member ?? admin.standIn(world, id), channel)] as const,
        );
        const overall = admin.standingIn(
          theirs,
          member ?? admin.standIn(world, id),
          admin.spotOf(world, { kind: 'server', id: server.id }),
        );
        return {
          id,
          name: member?.name ?? id,
          present: !!member,
          serverRole: overall.role,
          roles: Object.fromEntries(cells),
        };
      }),
    );
    return { data: { channels, people, page, pages: Math.ceil(ids.length / PEOPLE_A_PAGE), total: ids.length } };
  },
});

export const policy = defineAction({
  ...forTheConsole,
  name: 'roles.policy',
  summary: { en: 'Mappings, rules and server admins', nb: 'Koblinger, regler og serveradmins' },
  input: z.object({}),
  async run(_, ctx) {
    const { server, channels, reaches } = await inReach(ctx);
    const { mappings, rules, defaultRole, usesDiscordPermissions } = ctx.policy;
    const admins = await admin.findAssignments(ctx.db, { scopeIds: [server.id], role: 'admin' });
    return {
      data: {
        channels,
        discordRoles: server.roles,
        ownerId: admin.ownerOf(ctx.policy, server.ownerId),
        serverAdmins: admins.filter((each) => each.scope.kind === 'server' && admin.isLive(each, ctx.now)),
        defaultRole,
        usesDiscordPermissions,
        mappings: mappings.filter(reaches),
        rules: rules.filter(reaches).map((rule) => ({ ...rule, words: ctx.say(admin.ruleWords(rule)) })),
        targets: {
          permissions: [...ctx.catalog.permissions.values()],
          actions: ctx.catalog.actions.map(({ name }) => ctx.catalog.need(name)),
          skills: ctx.catalog.skills.map(({ name }) => name),
        },
      },
    };
  },
});
