import { type Context, field, Problem, quoted, ROLE_NAMES, ROLES, type Role, userIdIn } from 'portner';
import { admin } from 'portner/internal';

const ALSO: Partial<Record<Role, string[]>> = { admin: ['administrator'] };

function spellings<R extends Role>(...roles: R[]) {
  const spelt = (role: R) => ({ en: [role, ...(ALSO[role] ?? [])], nb: [ROLE_NAMES[role].nb] });
  return Object.fromEntries(roles.map((role) => [role, spelt(role)])) as Record<R, ReturnType<typeof spelt>>;
}

const label = { en: 'role', nb: 'rolle' };

export const givenRole = field.choice({
  label,
  lenient: true,
  choices: spellings('guest', 'member', 'contributor', 'admin'),
});
export const anyRole = field.choice({ label, lenient: true, choices: spellings(...ROLES) });
export const defaultRole = field.choice({ label, lenient: true, choices: spellings('guest', 'member') });

export const userField = field.user({ about: 'mention, id or name' });

export const targetField = field.word({
  label: { en: 'permission', nb: 'tillatelse' },
  about: 'a permission such as create:event, an action such as calendar.create, or a skill',
  async suggest(typed, ctx) {
    const shown = ctx.catalog.actions.filter((action) => admin.isListed(ctx, action)).map(({ name }) => name);
    const names = [...ctx.catalog.permissions.keys(), ...shown];
    return names.filter((name) => name.includes(typed.toLowerCase())).map((name) => ({ label: name, value: name }));
  },
});

const bare = (text: string) => text.replaceAll('`', '');

function needCalled(text: string, { catalog }: Context): admin.Need | undefined {
  const name = bare(text);
  return catalog.need(name) ?? catalog.need(name.toLowerCase()) ?? catalog.need(catalog.tool(name)?.name ?? '');
}

function unknownTarget(text: string): Problem {
  const name = quoted(text);
  return new Problem({
    en: `I know no permission or action ${name.en}. They look like \`create:event\` and \`calendar.create\`; \`myrole\` lists yours.`,
    nb: `Jeg kjenner ingen tillatelse eller handling ${name.nb}. De ser ut som \`create:event\` og \`calendar.create\`; \`min rolle\` viser dine.`,
  });
}

export function findNeed(text: string, ctx: Context): admin.Need {
  const need = needCalled(text, ctx);
  if (!need) throw unknownTarget(text);
  return need;
}

export function findTarget(text: string, ctx: Context): admin.Target {
  const need = needCalled(text, ctx);
  if (need) return need.action ? { kind: 'action', name: need.action } : { kind: 'permission', name: need.permission };
  const skill = ctx.catalog.skill(bare(text));
  if (!skill) throw unknownTarget(text);
  return { kind: 'skill', name: skill.name };
}

export type Slots = Readonly<Record<string, string>>;

/** A misspelt permission or action is still meant as one, and deserves to be named as such. "18:30" and "node.js" are not. */
function looksLikeNeed(text: string, { catalog }: Context): boolean {
  const [, first = '', joint] = /^([a-z][\w-]*)([:.])[a-z][\w:-]*$/i.exec(bare(text)) ?? [];
  return joint === ':' || !!catalog.skill(first);
}

export const namesPermission = ({ target = '' }: Slots, ctx: Context): boolean =>
  looksLikeNeed(target, ctx) || !!needCalled(target, ctx);

export async function namesPerson({ user = '' }: Slots, ctx: Context): Promise<boolean> {
  if (userIdIn(user) || user.startsWith('@')) return true;
  return (await admin.membersCalled(user, ctx)).some(({ id }) => id !== ctx.asker.id);
}

export async function namesDiscordRole({ discordRole = '' }: Slots, ctx: Context): Promise<boolean> {
  if (/^<?@/.test(discordRole)) return true;
  return !!ctx.place.serverId && admin.discordRolesCalled(discordRole, await admin.findServer(ctx)).length > 0;
}

export const namesRole = ({ role = '' }: Slots): boolean => !!admin.roleCalled(role) || /^administrator$/i.test(role);

/** "Allow me to see the calendar" has a rule's form and a skill for its target, but is talk. */
export async function namesRule({ who = '', target = '' }: Slots, ctx: Context): Promise<boolean> {
  if (looksLikeNeed(target, ctx) || /^<@\S+>$/.test(who)) return true;
  if (!needCalled(target, ctx) && !ctx.catalog.skill(bare(target))) return false;
  if (namesRole({ role: who }) || (await namesDiscordRole({ discordRole: who }, ctx))) return true;
  return namesPerson({ user: who }, ctx);
}
