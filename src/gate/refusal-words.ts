import type { Decision } from '../access/decide.js';
import { type Need, OPEN_TO_ALL, type PERMISSIONS } from '../access/permissions.js';
import type { Words } from '../language.js';
import { reasonWords, roleWords } from '../sdk/explain.js';
import type { Catalog } from '../sdk/types.js';
import { clip, roleMention } from '../text/markup.js';
import type { Caller } from './caller.js';

const ACTIVITIES: Readonly<Partial<Record<string, Words>>> = {
  'query:calendar': { en: 'Reading the calendar', nb: 'Å lese kalenderen' },
  'query:memory': { en: 'Looking up what I remember', nb: 'Å slå opp det jeg husker' },
  'query:image': { en: 'Asking for a picture', nb: 'Å be om et bilde' },
  chat: { en: 'Chatting with me', nb: 'Å prate med meg' },
  'query:roles': { en: "Seeing people's roles", nb: 'Å se andres roller' },
  'proposal:create': { en: 'Taking part in proposals', nb: 'Å delta i forslag' },
  'create:event': { en: 'Adding or changing events', nb: 'Å lage eller endre arrangementer' },
  'create:memory': { en: 'Having me remember things', nb: 'Å få meg til å huske noe' },
  rsvp: { en: 'Signing up', nb: 'Å melde seg på' },
  'delete:event': {
    en: "Deleting events or changing other people's",
    nb: 'Å slette arrangementer eller endre andres',
  },
  'delete:memory': { en: 'Deleting memories', nb: 'Å slette minner' },
  'clear:channel_memory': { en: "Clearing a channel's memory", nb: 'Å tømme minnet i en kanal' },
  'admin:permissions': { en: 'Managing roles and setup', nb: 'Å styre roller og oppsett' },
  'admin:skills': { en: 'Managing skills', nb: 'Å styre ferdigheter' },
  'admin:export': { en: 'Exporting or sharing data', nb: 'Å eksportere eller dele data' },
  'proposal:approve': { en: 'Approving proposals', nb: 'Å godkjenne forslag' },
  'proposal:reject': { en: 'Rejecting proposals', nb: 'Å avslå forslag' },
  'admin:audit': { en: 'Reading the logs', nb: 'Å lese loggene' },
  'owner:skills': { en: 'Installing or removing skills', nb: 'Å installere eller fjerne ferdigheter' },
  'owner:config': { en: "Managing the server's settings", nb: 'Å styre serverens innstillinger' },
  'owner:admins': { en: 'Deciding who runs the server', nb: 'Å bestemme hvem som styrer serveren' },
} satisfies Record<keyof typeof PERMISSIONS, Words>;

const LONGEST_SUMMARY = 100;

function summaryWords(catalog: Catalog, { action, permission }: Need): Words {
  const { summary } =
    catalog.action(action ?? '') ?? catalog.actions.find((each) => each.permission === permission) ?? {};
  if (!summary) return { en: 'That', nb: 'Det' };
  return { en: `“${clip(summary.en, LONGEST_SUMMARY)}”`, nb: `«${clip(summary.nb, LONGEST_SUMMARY)}»` };
}

/** What a permission is for, as the subject of a sentence. Where its skill does not say, an action's summary serves. */
export function activityWords(catalog: Catalog, need: Need): Words {
  const { permission } = need;
  const declared = catalog.skills.find(({ permissions }) => permissions?.[permission])?.activities?.[permission];
  return ACTIVITIES[permission] ?? declared ?? summaryWords(catalog, need);
}

function obstacleWords({ reason, needed }: Decision): Words {
  const rule = reason.kind === 'rule' ? reason.rule : undefined;
  if (rule?.kind === 'deny') return { en: 'is closed to you', nb: 'er stengt for deg' };
  if (rule?.kind === 'require discord role') {
    const role = roleMention(rule.discordRoleId);
    return { en: `takes the Discord role ${role}`, nb: `krever Discord-rollen ${role}` };
  }
  const role = roleWords(needed);
  return { en: `takes the ${role.en} role`, nb: `krever rollen ${role.nb}` };
}

const IN_A_DM = {
  en: ' This is a DM, where no role from a server counts. Ask me in the server.',
  nb: ' Dette er en DM, der roller fra en server ikke gjelder. Spør meg på serveren.',
};

/** Says what was refused, the role that it takes and the role held. The permission and the rule follow in small print. */
export function refusalWords({ standing, catalog }: Caller, need: Need, decision: Decision): Words {
  const { reason } = decision;
  const why = reasonWords(decision);
  if (reason.kind !== 'table' && reason.kind !== 'rule')
    return { en: `I can't do that here. ${why.en}`, nb: `Det kan jeg ikke gjøre her. ${why.nb}` };
  // A rule for one action says nothing of the rest of its permission.
  const narrow = reason.kind === 'rule' && reason.rule.target.kind === 'action';
  const what = (narrow ? summaryWords : activityWords)(catalog, need);
  const [obstacle, held] = [obstacleWords(decision), roleWords(standing.role)];
  const where = standing.source.kind === 'dm' ? IN_A_DM : { en: '', nb: '' };
  const rule = reason.kind === 'rule' ? { en: ` · ${why.en}`, nb: ` · ${why.nb}` } : { en: '', nb: '' };
  const code = `\`${need.permission === OPEN_TO_ALL ? need.action : need.permission}\``;
  return {
    en: `${what.en} ${obstacle.en}, and your role here is ${held.en}.${where.en}\n-# Permission: ${code}${rule.en}`,
    nb: `${what.nb} ${obstacle.nb}, og rollen din her er ${held.nb}.${where.nb}\n-# Tillatelse: ${code}${rule.nb}`,
  };
}
