import { type Context, defineAction, field, type Member, userIdIn, z } from 'portner';
import { admin, locationOf } from 'portner/internal';

const PEOPLE_A_PAGE = 25;

const forTheConsole = {
  permission: 'admin:permissions',
  effect: 'reads',
  tool: false,
  slash: false,
  visibility: 'hidden',
} as const;

/** The server, cut down to the places where the actor is admin and that they can see. */
async function administeredPart(ctx: Context) {
  const server = await admin.findServer(ctx);
  const channels = await admin.administered(ctx, server);
  const scopeIds = new Set([server.id, ...channels.flatMap(({ id, categoryId }) => [id, categoryId ?? id])]);
  return { server, channels, isAdministered: ({ scope }: { scope: admin.Scope }) => scopeIds.has(scope.id) };
}

function cellOf(world: admin.World, member: Member, channel: admin.Channel) {
  const { role, source } = admin.standingIn(world, member, locationOf(world, channel));
  const assignment = source.kind === 'assignment' ? source.assignment : undefined;
  const inherited = assignment?.scope.id !== channel.id;
  return { role, inherited, assignedIn: assignment?.scope.kind, expiresAt: assignment?.expiresAt ?? null };
}

/** Those who fit the search; without one, the owner and whoever has an assignment. */
async function peopleIn({ server, policy, assignments }: admin.World, search: string | undefined, ctx: Context) {
  const called = async (name: string) =>
    (await ctx.directory.findMembers(server.id, name, { prefix: true })).filter(({ bot }) => !bot).map(({ id }) => id);
  const id = search && userIdIn(search);
  if (search) return id ? [id] : called(search.replace(/^@/, ''));
  // Discord lists a server's members only under a privileged intent.
  const everyone = admin.isLocal(server.id) ? await called('') : [];
  const others = [...everyone, ...assignments.map(({ userId }) => userId)].sort();
  return [...new Set([admin.ownerOf(policy, server.ownerId) ?? server.ownerId, ...others])];
}

function rowOf(id: string, members: readonly Member[], world: admin.World, channels: admin.Channel[]) {
  const found = members.find((each) => each.id === id);
  const member = found ?? admin.standIn(world, id);
  const theirs = { ...world, assignments: world.assignments.filter(({ userId }) => userId === id) };
  const wholeServer = locationOf(world, { kind: 'server', id: world.server.id });
  return {
    id,
    name: found?.name ?? id,
    present: !!found,
    serverRole: admin.standingIn(theirs, member, wholeServer).role,
    roles: Object.fromEntries(channels.map((channel) => [channel.id, cellOf(theirs, member, channel)])),
  };
}

type Row = ReturnType<typeof rowOf>;

const rank = ({ serverRole, present }: Row) => (serverRole === 'owner' ? 0 : present ? 1 : 2);
const inOrder = (a: Row, b: Row) => rank(a) - rank(b) || a.name.localeCompare(b.name, 'nb', { numeric: true });

export const grid = defineAction({
  ...forTheConsole,
  name: 'roles.grid',
  summary: { en: 'Roles by person and channel', nb: 'Roller per person og kanal' },
  input: z.object({
    page: field.number({ label: { en: 'page', nb: 'side' } }).default(1),
    search: field.text({ label: { en: 'search', nb: 'søk' }, max: 100 }).optional(),
  }),
  async run(input, ctx) {
    const { server, channels, isAdministered } = await administeredPart(ctx);
    const whole = await admin.worldOf(ctx, server);
    const assignments = whole.assignments.filter((each) => isAdministered(each) && admin.isLive(each, ctx.now));
    const world = { ...whole, assignments };
    const ids = await peopleIn(world, input.search, ctx);
    const pages = Math.max(1, Math.ceil(ids.length / PEOPLE_A_PAGE));
    const page = Math.min(input.page, pages);
    const shown = ids.slice((page - 1) * PEOPLE_A_PAGE, page * PEOPLE_A_PAGE);
    const members = await admin.membersAmong(ctx.directory, server.id, shown);
    // Names are known only for this page's people, so the pages themselves go by id.
    const people = shown.map((id) => rowOf(id, members, world, channels)).sort(inOrder);
    return { data: { people, page, pages, total: ids.length } };
  },
});

export const policy = defineAction({
  ...forTheConsole,
  name: 'roles.policy',
  summary: { en: 'Mappings, rules and server admins', nb: 'Koblinger, regler og serveradmins' },
  input: z.object({}),
  async run(_, ctx) {
    const { server, isAdministered } = await administeredPart(ctx);
    const { mappings, rules, defaultRole, usesDiscordPermissions } = ctx.policy;
    const admins = await admin.findAssignments(ctx.db, { scopeIds: [server.id], role: 'admin' });
    return {
      data: {
        serverAdmins: admins.filter((each) => each.scope.kind === 'server' && admin.isLive(each, ctx.now)),
        defaultRole,
        usesDiscordPermissions,
        mappings: mappings.filter(isAdministered),
        rules: rules.filter(isAdministered).map((rule) => ({ ...rule, words: ctx.say(admin.ruleWords(rule)) })),
        targets: {
          permissions: [...ctx.catalog.permissions.values()],
          actions: ctx.catalog.actions.map(({ name }) => ctx.catalog.need(name)),
          skills: ctx.catalog.skills.map(({ name }) => name),
        },
      },
    };
  },
});
