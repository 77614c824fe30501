import {
  type Context,
  defineAction,
  field,
  inBoth,
  type Member,
  mention,
  Problem,
  type Reply,
  visibleTo,
  type Words,
  z,
} from 'portner';
import { admin } from 'portner/internal';
import { findTarget, namesPerson, namesRule, targetField, userField } from './fields.js';
import { findAlsoFormer, findHuman } from './people.js';

type NewRule = Extract<admin.Intended, { kind: 'add rule' }>;

/** A channel's admin may not deny fellow admins through a Discord role, so it matters which roles those hold. */
async function assignedAdmins(server: admin.Server, ctx: Context): Promise<Member[]> {
  if (ctx.standing.serverWide) return [];
  const assignments = await admin.findAssignments(ctx.db, { scopeIds: admin.scopeIdsOf(server), role: 'admin' });
  const ids = new Set([...assignments.map(({ userId }) => userId), ...ctx.facts.listed.admins]);
  return admin.membersAmong(ctx.directory, server.id, [...ids]);
}

async function termsFor(
  kind: 'allow' | 'deny' | 'require',
  who: string,
  server: admin.Server,
  ctx: Context,
): Promise<Pick<NewRule, 'terms' | 'people'>> {
  if (kind === 'require') {
    const role = admin.roleCalled(who);
    if (role) return { terms: { kind: 'require role', role }, people: [] };
    const terms = { kind: 'require discord role' as const, discordRoleId: admin.findDiscordRole(who, server).id };
    return { terms, people: [] };
  }
  const isDiscordRole = who.startsWith('<@&') || admin.discordRolesCalled(who, server).length > 0;
  if (!isDiscordRole) {
    if (admin.roleCalled(who)) {
      throw new Problem({
        en: 'That takes a person or a Discord role. To set the least role, say `require <role> for <permission>`.',
        nb: 'Det krever en person eller en Discord-rolle. Laveste rolle setter du med `krev <rolle> for <tillatelse>`.',
      });
    }
    const person = await findHuman(who, ctx);
    return { terms: { kind, subject: { kind: 'user', id: person.id } }, people: [person] };
  }
  if (!/^(<@&|\d+$)/.test(who) && (await admin.membersCalled(who, ctx)).length) {
    throw new Problem({
      en: 'That is the name of both a person and a Discord role. Mention the one you mean.',
      nb: 'Det er navnet på både en person og en Discord-rolle. Nevn den du mener.',
    });
  }
  const subject = { kind: 'discord role' as const, id: admin.findDiscordRole(who, server).id };
  return { terms: { kind, subject }, people: kind === 'deny' ? await assignedAdmins(server, ctx) : [] };
}

function describeNew({ terms, target, scope }: NewRule): Words {
  const words = admin.ruleWords({ ...terms, target, scope });
  return { en: `Add the rule: ${words.en}`, nb: `Legg til regelen: ${words.nb}` };
}

async function add(change: NewRule, ctx: Context): Promise<Reply> {
  const number = (await admin.changeAccess(change, ctx)).after.policy.lastRuleNumber;
  const words = admin.ruleWords({ ...change, ...change.terms });
  return {
    text: ctx.say({ en: `Rule ${number}: ${words.en}.`, nb: `Regel ${number}: ${words.nb}.` }),
    data: { number },
  };
}

const phrase = (kind: string, say: string) => ({ say, with: { kind }, when: namesRule });

export const rule = defineAction({
  name: 'roles.rule',
  permission: 'admin:permissions',
  effect: 'changes access',
  summary: { en: 'Allow, deny or require something', nb: 'Tillat, nekt eller krev noe' },
  example: { en: 'allow @Ada create:event', nb: 'tillat @Ada create:event' },
  phrases: {
    en: [
      phrase('allow', 'allow {who} [to|to use] {target} [{scope}]'),
      phrase('deny', 'deny {who} {target} [{scope}]'),
      phrase('deny', 'deny {who} (access to|from) {target} [{scope}]'),
      phrase('require', 'require {who} for {target} [{scope}]'),
    ],
    nb: [
      phrase('allow', 'tillat {who} {target} [{scope}]'),
      phrase('deny', 'nekt {who} {target} [{scope}]'),
      phrase('require', 'krev {who} for {target} [{scope}]'),
    ],
  },
  slash: { name: { en: 'rule', nb: 'regel' } },
  input: z.object({
    kind: field.choice({
      label: { en: 'kind', nb: 'type' },
      choices: {
        allow: { en: ['allow'], nb: ['tillat'] },
        deny: { en: ['deny'], nb: ['nekt'] },
        require: { en: ['require'], nb: ['krev'] },
      },
    }),
    who: field.text({
      label: { en: 'who', nb: 'hvem' },
      about: 'a user or Discord role; for require, a role or Discord role',
    }),
    target: targetField,
    scope: admin.scopeField,
  }),
  async gather({ kind, who, target, scope }, ctx): Promise<NewRule> {
    const where = await admin.placed(ctx, scope);
    return {
      kind: 'add rule',
      ...where,
      target: findTarget(target, ctx),
      ...(await termsFor(kind, who, where.server, ctx)),
    };
  },
  describe: describeNew,
  check: (change, ctx) => admin.review(change, ctx),
  run: add,
});

const EVERYTHING = { kind: 'everything', name: '*' } as const;

export const block = defineAction({
  name: 'roles.block',
  permission: 'admin:permissions',
  effect: 'changes access',
  summary: { en: 'Deny someone all that a rule can', nb: 'Nekt noen alt en regel kan nekte' },
  example: { en: 'block @Ada', nb: 'blokker @Ada' },
  phrases: {
    en: [{ say: 'block {user} [{scope}]', when: namesPerson }],
    nb: [{ say: 'blokker {user} [{scope}]', when: namesPerson }],
  },
  input: z.object({ user: userField, scope: admin.scopeField }),
  async gather({ user, scope }, ctx): Promise<NewRule> {
    const where = await admin.placed(ctx, scope);
    const person = await findHuman(user, ctx);
    return {
      kind: 'add rule',
      ...where,
      target: EVERYTHING,
      terms: { kind: 'deny', subject: { kind: 'user', id: person.id } },
      people: [person],
    };
  },
  describe: describeNew,
  check: (change, ctx) => admin.review(change, ctx),
  run: add,
});

type Removal = Extract<admin.Intended, { kind: 'remove rule' }> & { rule: admin.Rule };

const removal = (rule: admin.Rule, server: admin.Server): Removal => ({
  kind: 'remove rule',
  server,
  scope: rule.scope,
  number: rule.number,
  rule,
});

function describeRemoval({ rule }: Removal): Words {
  const words = admin.ruleWords(rule);
  return { en: `Remove rule ${rule.number}: ${words.en}`, nb: `Fjern regel ${rule.number}: ${words.nb}` };
}

async function remove(change: Removal, ctx: Context): Promise<Reply> {
  await admin.changeAccess(change, ctx);
  const { number, scope } = change;
  // Another channel's rule is not for this one's readers.
  const terms = admin.covers(scope, ctx.place) ? ` (${ctx.say(admin.ruleWords(change.rule))})` : '';
  return { text: ctx.say({ en: `Removed rule ${number}${terms}.`, nb: `Fjernet regel ${number}${terms}.` }) };
}

export const unblock = defineAction({
  name: 'roles.unblock',
  permission: 'admin:permissions',
  effect: 'changes access',
  summary: { en: 'Lift a block', nb: 'Opphev en blokkering' },
  example: { en: 'unblock @Ada', nb: 'avblokker @Ada' },
  phrases: {
    en: [{ say: 'unblock {user} [{scope}]', when: namesPerson }],
    nb: [{ say: '(avblokker|opphev blokkering av|opphev blokkeringen av) {user} [{scope}]', when: namesPerson }],
  },
  input: z.object({ user: userField, scope: admin.scopeField }),
  async gather({ user, scope: kind }, ctx) {
    const { server, scope } = await admin.placed(ctx, kind);
    const { id } = await findAlsoFormer(user, ctx);
    const blocks = ctx.policy.rules.filter(
      (each) =>
        each.target.kind === 'everything' &&
        'subject' in each &&
        each.subject.id === id &&
        admin.covers(each.scope, ctx.place),
    );
    const found = blocks.find((each) => each.scope.kind === scope.kind) ?? (kind ? undefined : blocks[0]);
    if (found) return removal(found, server);
    const where = admin.scopeWords(scope);
    throw new Problem({
      en: `${mention(id)} is not blocked ${where.en}.`,
      nb: `${mention(id)} er ikke blokkert ${where.nb}.`,
    });
  },
  describe: describeRemoval,
  check: (change, ctx) => admin.review(change, ctx),
  run: remove,
});

export const unrule = defineAction({
  name: 'roles.unrule',
  permission: 'admin:permissions',
  effect: 'changes access',
  summary: { en: 'Remove a rule', nb: 'Fjern en regel' },
  example: { en: 'remove rule 1', nb: 'fjern regel 1' },
  phrases: { en: ['(remove|delete) rule {number}'], nb: ['(fjern|slett) regel {number}'] },
  slash: { name: { en: 'remove-rule', nb: 'fjern-regel' } },
  askable: false,
  input: z.object({ number: field.number({ label: { en: 'number', nb: 'nummer' } }) }),
  async gather({ number }, ctx) {
    const server = await admin.findServer(ctx);
    const found = ctx.policy.rules.find((each) => each.number === number);
    if (found && (admin.covers(found.scope, ctx.place) || (await visibleTo(ctx, [found.scope.id])).size))
      return removal(found, server);
    throw new Problem({
      en: `There is no rule ${number}. \`rules\` lists them.`,
      nb: `Det finnes ingen regel ${number}. \`regler\` viser dem.`,
    });
  },
  describe: ({ rule, ...rest }, { place }) =>
    admin.covers(rule.scope, place)
      ? describeRemoval({ rule, ...rest })
      : inBoth((language) => `${{ en: 'Remove rule', nb: 'Fjern regel' }[language]} ${rule.number}`),
  check: (change, ctx) => admin.review(change, ctx),
  run: remove,
});

const rulesIn = ({ rules }: admin.Policy, { kind, id }: admin.Scope) =>
  rules.filter(({ scope }) => scope.kind === kind && scope.id === id);

export const reset = defineAction({
  name: 'roles.reset',
  permission: 'admin:permissions',
  effect: 'changes access',
  confirm: 'always',
  summary: { en: 'Remove every rule of a scope', nb: 'Fjern alle reglene i et omfang' },
  phrases: {
    en: ['reset (permissions|rules) [{scope}]'],
    nb: ['(tilbakestill|nullstill) (tillatelser|regler) [{scope}]'],
  },
  input: z.object({ scope: admin.scopeField }),
  gather: async ({ scope }, ctx) => ({ kind: 'reset' as const, ...(await admin.placed(ctx, scope)) }),
  plan: (change, { policy }) => ({ ...change, numbers: rulesIn(policy, change.scope).map(({ number }) => number) }),
  describe({ scope, numbers }) {
    const where = admin.scopeWords(scope);
    return {
      en: `Remove the rules set ${where.en} (${numbers.length} in all). Roles and mappings stay`,
      nb: `Fjern reglene som er satt ${where.nb} (${numbers.length} i alt). Roller og koblinger blir stående`,
    };
  },
  pin: ({ numbers }) => numbers,
  check: (change, ctx) => admin.review(change, ctx),
  async run(change, ctx) {
    const kept = rulesIn((await admin.changeAccess(change, ctx)).after.policy, change.scope).map(
      ({ number }) => number,
    );
    const removed = change.numbers.length - kept.length;
    const left = kept.length
      ? {
          en: ` Those that you may not lift stay: ${kept.join(', ')}.`,
          nb: ` De du ikke kan oppheve, blir stående: ${kept.join(', ')}.`,
        }
      : { en: '', nb: '' };
    return {
      text: ctx.say({ en: `Rules removed: ${removed}.${left.en}`, nb: `Regler fjernet: ${removed}.${left.nb}` }),
    };
  },
});
