import { atLeast, type Context, Problem, type Role, type Words } from 'portner';
import { admin, type Input, locationOf } from 'portner/internal';

/** A state to reach, not a list of commands, so that it means the same whatever the server had before. */
export interface Preset {
  title: Words;
  says: Words;
  /** The role of somebody who has just joined. */
  newcomer: Role;
  /** The role of those whom the admins pick, and the actions or permissions that it must give. */
  trusted: Role;
  trustedMay: readonly string[];
  newcomerMayNot(need: admin.Need): boolean;
}

const FOR_REGULARS = new Set(['create:event', 'rsvp', 'create:memory', 'chat', 'query:image']);

export const PRESETS = {
  club: {
    title: { en: 'Club', nb: 'Klubb' },
    says: {
      en: 'Everyone adds events, signs up and has me remember things. Deleting events stays with the admins.',
      nb: 'Alle kan lage arrangementer, melde seg på og be meg huske ting. Bare adminer sletter arrangementer.',
    },
    newcomer: 'contributor',
    trusted: 'contributor',
    trustedMay: ['calendar.list', 'calendar.create', 'calendar.rsvp', 'memory.remember'],
    newcomerMayNot: () => false,
  },
  vetted: {
    title: { en: 'Vetted', nb: 'Godkjenning' },
    says: {
      en: 'Newcomers, and all others with no role yet, only read the calendar. Those whom you make members can sign up, chat with me and ask for pictures.',
      nb: 'Nye, og alle andre som ikke har fått en rolle, kan bare lese kalenderen. De dere gjør til medlemmer, kan melde seg på, prate med meg og be om bilder.',
    },
    newcomer: 'guest',
    trusted: 'member',
    trustedMay: ['calendar.list', 'calendar.rsvp', 'chat', 'query:image'],
    newcomerMayNot: ({ least }) => least !== 'guest',
  },
  public: {
    title: { en: 'Public', nb: 'Offentlig' },
    says: {
      en: 'Everyone reads the calendar. Only those whom you make contributors add events, sign up, chat with me and ask for pictures.',
      nb: 'Alle kan lese kalenderen. Bare de dere gjør til bidragsytere, kan lage arrangementer, melde seg på, prate med meg og be om bilder.',
    },
    newcomer: 'member',
    trusted: 'contributor',
    trustedMay: ['calendar.list', 'calendar.create', 'calendar.rsvp', 'chat', 'query:image'],
    newcomerMayNot: ({ permission }) => FOR_REGULARS.has(permission),
  },
} as const satisfies Record<string, Preset>;

export interface Step {
  action: string;
  input: Input;
}

/** What is known of a newcomer in the server as a whole, under this policy. */
function newcomerIn(server: admin.Server, policy: admin.Policy, { now, facts }: Context) {
  const world = { now, listed: facts.listed, server, policy, assignments: [] };
  return admin.factsIn(world, admin.standIn(world, 'newcomer'), locationOf(world, { kind: 'server', id: server.id }));
}

function roleSteps({ newcomer }: Preset, server: admin.Server, ctx: Context): Step[] {
  const { policy } = ctx;
  const steps: Step[] = [];
  const everyone = { discordRole: admin.roleMention(server.id), scope: 'server' };
  const mapping = policy.mappings.find((each) => each.discordRoleId === server.id && each.scope.kind === 'server');
  const kept = newcomer === 'contributor' && mapping?.role === newcomer;
  if (mapping && !kept) steps.push({ action: 'roles.unmap', input: everyone });
  const defaultRole = newcomer === 'guest' ? 'guest' : 'member';
  if (policy.defaultRole !== defaultRole) steps.push({ action: 'roles.default', input: { role: defaultRole } });

  const mappings = policy.mappings.filter((each) => kept || each !== mapping);
  const standing = admin.resolve(newcomerIn(server, { ...policy, mappings, defaultRole }, ctx));
  if (standing.role === newcomer) return steps;
  if (atLeast(newcomer, standing.role))
    return [...steps, { action: 'roles.map', input: { ...everyone, role: newcomer } }];
  const [role, source] = [admin.roleWords(standing.role), admin.sourceWords(standing)];
  throw new Problem({
    en: `That would not hold: everyone here would still be ${role.en} (${source.en}). Take that away from @everyone first.`,
    nb: `Det ville ikke holdt: alle her ville fortsatt vært ${role.nb} (${source.nb}). Fjern det fra @everyone først.`,
  });
}

/** The server-wide rules that stand in a preset's way, and the permissions that then still need a rule. */
export function ruleChanges(preset: Preset, server: admin.Server, ctx: Context) {
  const { catalog } = ctx;
  const wanted = (role: Role, allowed: boolean, needs: (admin.Need | undefined)[]) =>
    needs.flatMap((need) => (need ? { role, allowed, need } : []));
  const promises = [
    ...wanted(preset.newcomer, true, [catalog.need('calendar.list')]),
    ...wanted(
      preset.trusted,
      true,
      preset.trustedMay.map((name) => catalog.need(name)),
    ),
    ...wanted(preset.newcomer, false, catalog.needs().filter(preset.newcomerMayNot)),
  ];
  const removed: admin.Rule[] = [];
  for (;;) {
    const rules = ctx.policy.rules.filter((rule) => !removed.includes(rule));
    const facts = newcomerIn(server, { ...ctx.policy, rules, skillsOff: [], confinements: [] }, ctx);
    const broken = promises.flatMap(({ role, allowed, need }) => {
      const decision = admin.decide(facts, { role, source: { kind: 'default' }, serverWide: false }, need);
      return decision.allowed === allowed ? [] : { need, reason: decision.reason };
    });
    // One at a time, since a rule can hide another.
    const [rule] = broken.flatMap(({ reason }) => (reason.kind === 'rule' ? reason.rule : []));
    if (!rule) return { removed, unmet: [...new Set(broken.map(({ need }) => need.permission))] };
    removed.push(rule);
  }
}

/** The ordinary calls that take a server from where it is to a preset. */
export function stepsTo(preset: Preset, server: admin.Server, ctx: Context): Step[] {
  const { removed, unmet } = ruleChanges(preset, server, ctx);
  const calendarOff = ctx.policy.skillsOff.some(({ skill, scope }) => skill === 'calendar' && scope.kind === 'server');
  return [
    ...roleSteps(preset, server, ctx),
    ...removed.map(({ number }) => ({ action: 'roles.unrule', input: { number } })),
    ...unmet.map((target) => ({
      action: 'roles.rule',
      input: { kind: 'require', who: preset.trusted, target, scope: 'server' },
    })),
    ...(calendarOff ? [{ action: 'server.enable', input: { skill: 'calendar', scope: 'server' } }] : []),
  ];
}
