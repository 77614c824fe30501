import type { Decision } from '../access/decide.js';
import type { Power } from '../access/directory.js';
import type { Rule, RuleTerms, Scope, Subject } from '../access/policy.js';
import type { Standing } from '../access/resolve.js';
import { ROLE_NAMES, type Role } from '../access/roles.js';
import type { Words } from '../language.js';
import { channelMention, inBoth, listed, mention, roleMention, timestamp } from '../text/markup.js';

export const roleWords = (role: Role): Words => inBoth((language) => `**${ROLE_NAMES[role][language]}**`);

export function scopeWords({ kind, id }: Scope): Words {
  if (kind === 'server') return { en: 'server-wide', nb: 'på hele serveren' };
  const channel = channelMention(id);
  return kind === 'channel'
    ? { en: `in ${channel}`, nb: `i ${channel}` }
    : { en: `in the category ${channel}`, nb: `i kategorien ${channel}` };
}

export const untilWords = (until: number | null | undefined): Words =>
  until ? { en: ` until ${timestamp(until)}`, nb: ` til ${timestamp(until)}` } : { en: '', nb: '' };

const subjectMention = ({ kind, id }: Subject): string => (kind === 'user' ? mention(id) : roleMention(id));

/** A rule's terms, worded like the command that makes it. */
export function ruleWords(rule: RuleTerms & Pick<Rule, 'scope' | 'target'>): Words {
  const target = `\`${rule.target.name}\``;
  const where = scopeWords(rule.scope);
  if (rule.kind === 'require role' || rule.kind === 'require discord role') {
    const what = rule.kind === 'require role' ? roleWords(rule.role) : inBoth(() => roleMention(rule.discordRoleId));
    return { en: `require ${what.en} for ${target} ${where.en}`, nb: `krev ${what.nb} for ${target} ${where.nb}` };
  }
  const who = subjectMention(rule.subject);
  if (rule.target.kind === 'everything') return { en: `block ${who} ${where.en}`, nb: `blokker ${who} ${where.nb}` };
  const verb = { allow: 'tillat', deny: 'nekt' }[rule.kind];
  return { en: `${rule.kind} ${who} ${target} ${where.en}`, nb: `${verb} ${who} ${target} ${where.nb}` };
}

const POWER_NAMES: Record<Power, Words> = {
  administrator: { en: 'Administrator', nb: 'Administrator' },
  manageServer: { en: 'Manage Server', nb: 'Administrer server' },
  manageChannels: { en: 'Manage Channels', nb: 'Administrer kanaler' },
  manageRoles: { en: 'Manage Roles', nb: 'Administrer roller' },
};

const PLAIN_SOURCES = {
  absent: { en: 'not a member of this server', nb: 'ikke medlem av denne serveren' },
  inactive: { en: 'the operator has stopped service here', nb: 'operatøren har stanset tjenesten her' },
  dm: { en: 'everyone is, in their own DM', nb: 'det er alle i sin egen DM' },
  'listed owner': { en: 'listed in `DISCORD_OWNER_ID`', nb: 'oppført i `DISCORD_OWNER_ID`' },
  'listed admin': { en: 'listed in `ROLE_ADMIN_IDS`', nb: 'oppført i `ROLE_ADMIN_IDS`' },
  'listed contributor': { en: 'listed in `ROLE_CONTRIBUTOR_IDS`', nb: 'oppført i `ROLE_CONTRIBUTOR_IDS`' },
  'discord owner': { en: 'owns the server', nb: 'eier serveren' },
  'named owner': { en: 'named as the owner of this server', nb: 'utpekt som eier av denne serveren' },
  default: { en: "the server's default role", nb: 'serverens standardrolle' },
};

/** The fact that gives a person their role. */
export function sourceWords({ source }: Standing): Words {
  switch (source.kind) {
    case 'assignment': {
      const { by, scope, expiresAt } = source.assignment;
      const [where, until] = [scopeWords(scope), untilWords(expiresAt)];
      return {
        en: `assigned ${where.en}${by ? ` by ${mention(by)}` : ''}${until.en}`,
        nb: `tildelt ${where.nb}${by ? ` av ${mention(by)}` : ''}${until.nb}`,
      };
    }
    case 'mapping': {
      const [role, where] = [roleMention(source.mapping.discordRoleId), scopeWords(source.mapping.scope)];
      return { en: `the Discord role ${role}, mapped ${where.en}`, nb: `Discord-rollen ${role}, koblet ${where.nb}` };
    }
    case 'power': {
      const name = POWER_NAMES[source.power];
      return { en: `the Discord permission ${name.en}`, nb: `Discord-tillatelsen ${name.nb}` };
    }
    case 'support': {
      const until = untilWords(source.until);
      return { en: `an operator in support mode${until.en}`, nb: `operatør i støttemodus${until.nb}` };
    }
    default:
      return PLAIN_SOURCES[source.kind];
  }
}

/** The role that somebody holds here, and why. With no `userId`, it is said to them. */
export function standingWords(standing: Standing, userId?: string): Words {
  const [role, source] = [roleWords(standing.role), sourceWords(standing)];
  return userId
    ? {
        en: `${mention(userId)} is ${role.en} here (${source.en}).`,
        nb: `${mention(userId)} er ${role.nb} her (${source.nb}).`,
      }
    : { en: `Your role here is ${role.en} (${source.en}).`, nb: `Rollen din her er ${role.nb} (${source.nb}).` };
}

const PLAIN_REASONS = {
  open: { en: 'It is open to all.', nb: 'Det er åpent for alle.' },
  owner: { en: 'An owner may do everything.', nb: 'En eier kan gjøre alt.' },
  'own dm': { en: 'People may delete what their own DM holds.', nb: 'Alle kan slette det som ligger i egen DM.' },
  'not served': {
    en: 'Only members of a server that I serve can do that.',
    nb: 'Det kan bare medlemmer av en server jeg betjener.',
  },
  'blocked everywhere': { en: "The bot's operator has set a block.", nb: 'Botens operatør har satt en blokkering.' },
};

/** The fact that decided, as a sentence. */
export function reasonWords({ reason, needed }: Decision): Words {
  switch (reason.kind) {
    case 'table': {
      const role = roleWords(needed);
      return { en: `It takes ${role.en} or higher.`, nb: `Det krever ${role.nb} eller høyere.` };
    }
    case 'rule': {
      const { number, by } = reason.rule;
      const terms = ruleWords(reason.rule);
      return {
        en: `Rule ${number} by ${mention(by)}: ${terms.en}.`,
        nb: `Regel ${number} fra ${mention(by)}: ${terms.nb}.`,
      };
    }
    case 'skill off':
      return {
        en: `The skill \`${reason.skill}\` is switched off here.`,
        nb: `Ferdigheten \`${reason.skill}\` er slått av her.`,
      };
    case 'confined': {
      const channels = inBoth((language) => listed(reason.channelIds.map(channelMention), language, 'or'));
      return channels.en
        ? { en: `Ask in ${channels.en} instead.`, nb: `Spør i ${channels.nb} i stedet.` }
        : { en: `The channels for \`${reason.skill}\` are gone.`, nb: `Kanalene for \`${reason.skill}\` er borte.` };
    }
    default:
      return PLAIN_REASONS[reason.kind];
  }
}
