import { type Context, defineAction, type Member, OPEN_TO_ALL, userIdIn, z } from 'portner';
import { admin } from 'portner/internal';
import { findNeed, namesPermission, targetField, userField } from './fields.js';

async function lookUp(member: Member, ctx: Context) {
  const facts = await ctx.access.facts(ctx.db, ctx.place, member);
  return { facts, standing: admin.resolve(facts) };
}

export const mine = defineAction({
  name: 'roles.mine',
  permission: OPEN_TO_ALL,
  effect: 'reads',
  summary: { en: 'Show your role here', nb: 'Vis rollen din her' },
  phrases: {
    en: ['myrole', 'my role', "(what is|what's|whats) my role [here]"],
    nb: ['min rolle', 'minrolle', 'rollen min', 'hva er (rollen min|min rolle) [her]'],
  },
  tool: 'everyday',
  slash: { name: { en: 'myrole', nb: 'minrolle' }, topLevel: true },
  input: z.object({}),
  run(_, ctx) {
    const permissions = admin.permissionsOf(ctx);
    const held = permissions.length ? `\n-# ${permissions.map((name) => `\`${name}\``).join(' ')}` : '';
    return {
      text: ctx.say(admin.standingWords(ctx.standing)) + held,
      privacy: 'preferred',
      data: { role: ctx.standing.role, permissions },
    };
  },
});

export const why = defineAction({
  name: 'roles.why',
  permission: OPEN_TO_ALL,
  effect: 'reads',
  summary: { en: 'Explain why something is allowed or not', nb: 'Forklar hvorfor noe er tillatt eller ikke' },
  example: { en: 'why create:event', nb: 'hvorfor create:event' },
  phrases: {
    en: [{ say: 'why {target} [for {user}]', when: namesPermission }],
    nb: [{ say: 'hvorfor {target} [for {user}]', when: namesPermission }],
  },
  input: z.object({ target: targetField, user: userField.optional() }),
  check({ user }, ctx) {
    if (user && userIdIn(user) !== ctx.actor.id && !/^(me|meg)$/i.test(user)) ctx.require('admin:permissions');
  },
  async run({ target, user }, ctx) {
    const need = findNeed(target, ctx);
    const member = user ? await ctx.findMember(user) : ctx.actor;
    const { facts, standing } = await lookUp(member, ctx);
    const decision = admin.decide(facts, standing, need);
    const verdict = ctx.say(
      decision.allowed ? { en: 'allowed', nb: 'tillatt' } : { en: 'not allowed', nb: 'ikke tillatt' },
    );
    const lines = [
      `${decision.allowed ? '✅' : '⛔'} \`${need.action ?? need.permission}\`: ${verdict}. ${ctx.say(admin.reasonWords(decision))}`,
      ctx.say(admin.standingWords(standing, member.id === ctx.actor.id ? undefined : member.id)),
    ];
    return { text: lines.join('\n'), privacy: 'preferred', data: { allowed: decision.allowed, role: standing.role } };
  },
});

export const check = defineAction({
  name: 'roles.check',
  permission: 'admin:permissions',
  effect: 'reads',
  summary: {
    en: "Show each of someone's permissions with its reason",
    nb: 'Vis alle tillatelsene til noen, med grunn',
  },
  example: { en: 'check access for @Ada', nb: 'sjekk tilgang for @Ada' },
  phrases: { en: ['check access (for|of) {user}'], nb: ['sjekk (tilgang|tilgangen) (for|til) {user}'] },
  input: z.object({ user: userField }),
  gather: ({ user }, ctx) => ctx.findMember(user),
  async run(member, ctx) {
    const { facts, standing } = await lookUp(member, ctx);
    const permissions = [...ctx.catalog.permissions.values()].map((need) => {
      const decision = admin.decide(facts, standing, need);
      return { permission: need.permission, allowed: decision.allowed, reason: ctx.say(admin.reasonWords(decision)) };
    });
    const lines = permissions.map(
      ({ permission, allowed, reason }) => `${allowed ? '✅' : '⛔'} \`${permission}\` ${reason}`,
    );
    const user = { id: member.id, name: member.name };
    return {
      cards: [{ text: [ctx.say(admin.standingWords(standing, member.id)), ...lines].join('\n') }],
      privacy: 'preferred',
      data: { user, role: standing.role, source: ctx.say(admin.sourceWords(standing)), permissions },
    };
  },
});
