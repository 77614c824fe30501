import { defineAction, toCsv, z } from 'portner';
import { dataOfSpace } from 'portner/internal';
import { jsonFile, sendable } from './files.js';

const ANSWERED_PRIVATELY = new Set(['slash', 'button', 'console']);

const PERSONAL_LEFT_OUT = {
  en: 'Personal data is left out, since everyone here can open these.',
  nb: 'Personopplysninger er utelatt, siden alle her kan åpne filene.',
};

export const exportData = defineAction({
  name: 'privacy.export',
  permission: 'admin:export',
  effect: 'reads',
  summary: { en: "Export this channel's data as JSON and CSV", nb: 'Eksporter kanalens data som JSON og CSV' },
  phrases: { en: ['export [channel] data'], nb: ['(eksporter|eksport) (data|dataene)'] },
  slash: { name: { en: 'export', nb: 'eksporter' } },
  input: z.object({}),
  async run(_, ctx) {
    const { place, policy, say } = ctx;
    const { shared, personal } = await dataOfSpace(ctx);
    const privately = ANSWERED_PRIVATELY.has(ctx.via);
    const whole = privately || place.kind === 'dm' || policy.confidential.includes(place.channelId);
    const records = whole ? { ...shared, ...personal } : shared;
    const withheld = !whole && Object.keys(personal).length > 0;
    const about = { channelId: place.spaceId, channel: place.name, at: new Date(ctx.now).toISOString() };
    const tables = Object.entries(records).map(([kind, rows]) => ({ name: `${kind}.csv`, bytes: toCsv(rows) }));
    const heading = tables.length
      ? { en: "Here is this channel's data.", nb: 'Her er kanalens data.' }
      : { en: 'This channel has no data to show.', nb: 'Kanalen har ingen data å vise.' };
    return {
      text: withheld ? `${say(heading)} ${say(PERSONAL_LEFT_OUT)}` : say(heading),
      files: await sendable([jsonFile('channel-data', { ...about, ...records }), ...tables]),
      buttons: withheld
        ? [{ label: say({ en: 'Send me all of it privately', nb: 'Send meg alt privat' }), action: 'privacy.export' }]
        : [],
      privacy: privately ? 'required' : undefined,
    };
  },
});
