import { channels, discordRoles, openStage, people, type Stage } from '../../support/stage.js';

/** A stage on Wednesday 10 March 2027 at noon in Oslo, where Alice is admin and Colin contributor. */
export async function openClub(options?: Parameters<typeof openStage>[0]) {
  const stage = await openStage(options);
  await stage.appoint();
  return stage;
}

/** The start of a Discord timestamp. */
export const stamp = (instant: string) => `<t:${Date.parse(instant) / 1000}:`;

/** A year of the calendar, as the API gives it. */
export async function occurrences(stage: Stage, channel = channels.general) {
  const window = 'from=2027-03-01T00:00:00Z&to=2028-03-01T00:00:00Z';
  return (await stage.http(`/api/calendar/${channel}/events?${window}`)).json.events;
}

export const starts = async (stage: Stage) => (await occurrences(stage)).map(({ start }) => start.slice(0, 16));

export const titles = async (stage: Stage, channel?: string) =>
  (await occurrences(stage, channel)).map(({ title }) => title);

/** The ids in one of a card's lists, such as Going. */
export function listOn(card, name: string): string[] {
  const { embeds } = card.messages.findLast(({ raw }) => raw.embeds.length).raw;
  const list = embeds[0].fields.find((field) => field.name.startsWith(`${name} (`));
  return [...(list?.value ?? '').matchAll(/<@(\d+)>/g)].map((match) => match[1]);
}

export const whoIs = async (stage: Stage, list: string, event: string) =>
  listOn(await stage.ask(people.host, `event ${event}`), list);

/** People who may RSVP, since they hold Manage Channels. */
export async function addContributors(stage: Stage, count: number) {
  const ids = Array.from({ length: count }, (_, index) =>
    stage.discord.addPerson(`Singer ${index}`, { roles: [discordRoles.janitors] }),
  );
  await stage.idle();
  return ids;
}
