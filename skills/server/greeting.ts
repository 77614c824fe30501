import { mention, plain, type Words } from 'portner';
import { admin, type JoinContext, type Joined, locationOf } from 'portner/internal';
import { languageOfLocale } from './locale.js';
import { setup } from './setup.js';

const SHOWN = 3;

/** The last three are open to all, so there are always enough. None needs a model. */
const THINGS_TO_TRY: Record<string, Words> = {
  'reminders.set': { en: 'remind me in 10 minutes to stretch', nb: 'minn meg om 10 minutter på å ta en pause' },
  'calendar.list': { en: 'events', nb: 'kalender' },
  'general.help': { en: 'help', nb: 'hjelp' },
  'roles.mine': { en: 'my role', nb: 'min rolle' },
  'general.ping': { en: 'ping', nb: 'ping' },
};

/** A server that invites the bot back may still have rules. */
function thingsToTry({ server, systemChannelId }: Joined, { now, access, policy, catalog }: JoinContext): Words[] {
  const world = { now, listed: access.listed, server, policy, assignments: [] };
  const scope: admin.Scope = systemChannelId
    ? { kind: 'channel', id: systemChannelId }
    : { kind: 'server', id: server.id };
  const facts = admin.factsIn(world, admin.standIn(world, 'newcomer'), locationOf(world, scope));
  const works = (action: string) => {
    const need = catalog.need(action);
    return need && admin.decide(facts, admin.resolve(facts), need).allowed;
  };
  return Object.entries(THINGS_TO_TRY)
    .flatMap(([action, words]) => (works(action) ? words : []))
    .slice(0, SHOWN);
}

export async function greet(event: Joined, ctx: JoinContext): Promise<void> {
  const { server, systemChannelId: channelId } = event;
  const language =
    admin.serverSettings.of(ctx.policy).language ?? languageOfLocale(server.locale) ?? ctx.config.DEFAULT_LANGUAGE;
  const me = mention(event.botId);
  const tries = thingsToTry(event, ctx)
    .map((words) => `- ${me} \`${words[language]}\``)
    .join('\n');
  const name = `**${plain(server.name)}**`;
  const ownerId = admin.ownerOf(ctx.policy, server.ownerId) ?? server.ownerId;
  if (channelId) {
    const text = {
      en: `Hello! I keep each channel's calendar, reminders and memory. Mention me to try:\n${tries}\nAdmins: **Setup** chooses who may add events and sign up, the time zone and the language.`,
      nb: `Hei! Jeg holder orden på kalender, påminnelser og minne i hver kanal. Nevn meg for å prøve:\n${tries}\nFor adminer: I **Oppsett** velger dere hvem som kan lage arrangementer og melde seg på, tidssone og språk.`,
    }[language];
    const label = { en: 'Setup', nb: 'Oppsett' }[language];
    const note = {
      en: `I could not post this in ${name}. The button does not work in a DM: write ${me} \`setup\` in the server.`,
      nb: `Jeg fikk ikke lagt ut dette på ${name}. Knappen virker ikke i DM: skriv ${me} \`oppsett\` på serveren.`,
    }[language];
    return ctx.notify(
      { channelId, fallback: { userId: ownerId, note } },
      { text, buttons: [{ label, style: 'primary', action: setup.name }] },
    );
  }
  // No server's roles reach a DM, so a button would only be refused there.
  const text = {
    en: `Hello! I have been added to ${name}, where I keep each channel's calendar, reminders and memory. Mention me in a channel there to try:\n${tries}\nTo choose who may add events and sign up, the time zone and the language, write ${me} \`setup\` in the server. It does not work in this DM.`,
    nb: `Hei! Jeg er lagt til på ${name}, der jeg holder orden på kalender, påminnelser og minne i hver kanal. Nevn meg i en kanal der for å prøve:\n${tries}\nSkriv ${me} \`oppsett\` på serveren for å velge hvem som kan lage arrangementer og melde seg på, tidssone og språk. Det virker ikke her i DM.`,
  }[language];
  return ctx.notify({ userId: ownerId }, { text });
}
