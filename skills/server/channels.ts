import { channelMention, defineAction, field, findChannel, listed, serverOf, visibleTo, z } from 'portner';
import { admin, requirePosting } from 'portner/internal';

const ROUTES = {
  moderation: {
    en: ['moderation log', 'mod log', 'modlog', 'moderation'],
    nb: ['moderasjonslogg', 'moderasjonsloggen', 'modlogg'],
  },
  errors: { en: ['errors', 'error'], nb: ['feil', 'feilmeldinger'] },
  feedback: { en: ['feedback'], nb: ['tilbakemeldinger', 'tilbakemelding'] },
} as const;

const forServerAdmins = { permission: 'admin:permissions', effect: 'changes access' } as const;

const destination = (channelId?: string) =>
  channelId
    ? { en: `to ${channelMention(channelId)}`, nb: `til ${channelMention(channelId)}` }
    : { en: 'nowhere', nb: 'ingen steder' };

export const route = defineAction({
  ...forServerAdmins,
  name: 'server.route',
  summary: {
    en: 'Name the channel for the moderation log, errors or feedback',
    nb: 'Velg kanal for moderasjonslogg, feil eller tilbakemeldinger',
  },
  example: { en: 'send errors to #admins', nb: 'send feil til #admin' },
  phrases: {
    en: [
      '(send|route) [the] {kind} to {channel}',
      'set [the] {kind} [channel] [to] {channel}',
      'stop sending [the] {kind}',
    ],
    nb: ['send {kind} til {channel}', 'slutt å sende {kind}'],
  },
  input: z.object({
    kind: field.choice({ label: { en: 'kind', nb: 'type' }, choices: ROUTES }),
    channel: field.channel().optional(),
  }),
  async gather({ kind, channel }, ctx) {
    const channelId = channel && (await findChannel(channel, ctx)).id;
    if (channelId) await requirePosting(ctx, channelId);
    return { kind, channelId };
  },
  describe({ kind, channelId }) {
    const to = destination(channelId);
    return { en: `Send ${ROUTES[kind].en[0]} ${to.en}`, nb: `Send ${ROUTES[kind].nb[0]} ${to.nb}` };
  },
  check: (_, ctx) => admin.requireLastingServerAdmin(ctx),
  async run({ kind, channelId }, ctx) {
    await ctx.access.changePolicy(ctx.db, serverOf(ctx), (policy) => {
      const { [kind]: _, ...others } = policy.routes;
      return { ...policy, routes: channelId ? { ...others, [kind]: channelId } : others };
    });
    const to = destination(channelId);
    return {
      text: ctx.say({
        en: `From now on I send ${ROUTES[kind].en[0]} ${to.en}.`,
        nb: `Fra nå sender jeg ${ROUTES[kind].nb[0]} ${to.nb}.`,
      }),
    };
  },
});

export const confidential = defineAction({
  ...forServerAdmins,
  name: 'server.confidential',
  summary: { en: 'Let a channel show personal data in full', nb: 'La en kanal vise personopplysninger i sin helhet' },
  example: { en: 'mark #board as confidential', nb: 'merk #styret som konfidensiell' },
  phrases: {
    en: [
      'mark {channel} [as] confidential',
      'mark this channel [as] confidential',
      { say: 'unmark {channel} [as] confidential', with: { state: 'off' } },
      'confidential {state}',
    ],
    nb: [
      'merk {channel} som (konfidensiell|fortrolig)',
      'merk denne kanalen som (konfidensiell|fortrolig)',
      { say: 'merk {channel} som åpen', with: { state: 'off' } },
      'konfidensiell {state}',
    ],
  },
  slash: { name: { en: 'confidential', nb: 'konfidensiell' } },
  input: z.object({ channel: field.channel().default('here'), state: admin.onOrOff.default('on') }),
  gather: async ({ channel, state }, ctx) => ({ channelId: (await findChannel(channel, ctx)).id, on: state === 'on' }),
  describe: ({ channelId, on }) => ({
    en: `Mark ${channelMention(channelId)} as ${on ? '' : 'not '}confidential`,
    nb: `Merk ${channelMention(channelId)} som ${on ? 'konfidensiell' : 'åpen'}`,
  }),
  check: (_, ctx) => admin.requireLastingServerAdmin(ctx),
  async run({ channelId, on }, ctx) {
    await ctx.access.changePolicy(ctx.db, serverOf(ctx), (policy) => ({
      ...policy,
      confidential: [...policy.confidential.filter((id) => id !== channelId), ...(on ? [channelId] : [])],
    }));
    const channel = channelMention(channelId);
    const words = on
      ? {
          en: `${channel} is confidential: everyone who can read it may see personal data in full.`,
          nb: `${channel} er konfidensiell: alle som kan lese der, kan få se personopplysninger.`,
        }
      : { en: `Personal data is now masked in ${channel}.`, nb: `Personopplysninger skjules nå i ${channel}.` };
    return { text: ctx.say(words) };
  },
});

export const channels = defineAction({
  name: 'server.channels',
  permission: 'admin:permissions',
  effect: 'reads',
  summary: {
    en: 'Show where logs go, and which channels are confidential',
    nb: 'Vis hvor logger sendes, og hvilke kanaler som er konfidensielle',
  },
  phrases: { en: ['routing', 'channel routing'], nb: ['kanaloppsett'] },
  input: z.object({}),
  check: (_, ctx) => admin.requireServerAdmin(ctx),
  async run(_, ctx) {
    const { policy, say, language } = ctx;
    const seen = await visibleTo(ctx, [...Object.values(policy.routes), ...policy.confidential]);
    const routes = Object.fromEntries(Object.entries(policy.routes).filter(([, id]) => seen.has(id)));
    const marked = policy.confidential.filter((id) => seen.has(id));
    const hidden = { en: 'to a channel that you cannot see', nb: 'til en kanal du ikke ser' };
    const lines = Object.entries(ROUTES).map(([kind, names]) => {
      return `**${names[language][0]}**: ${say(kind in policy.routes && !routes[kind] ? hidden : destination(routes[kind]))}`;
    });
    lines.push(
      `**${say({ en: 'confidential', nb: 'konfidensielle' })}**: ${listed(marked.map(channelMention), language) || '–'}`,
    );
    return {
      text: lines.join('\n'),
      privacy: 'preferred',
      data: { routes, confidential: marked, visibility: policy.visibility },
    };
  },
});
