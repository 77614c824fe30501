import { defineAction, type Language, z } from 'portner';
import { spacesOf } from 'portner/internal';
import { LONGEST_TITLE } from '../events/details.js';
import type { Entry } from '../events/entry.js';
import { entriesAhead } from '../events/store.js';
import { describeRepeat } from '../recurrence/index.js';
import { pageButtons, pageField } from './paging.js';
import { labelOf, lineOf } from './wording.js';

const PAGE_SIZE = 15;

const withRepeat = (line: string, { event }: Entry, language: Language) =>
  [line, describeRepeat(event)?.[language]].filter(Boolean).join(' · 🔁 ');

export const list = defineAction({
  name: 'calendar.list',
  permission: 'query:calendar',
  effect: 'reads',
  summary: { en: 'List the coming events', nb: 'Vis kommende arrangementer' },
  phrases: {
    en: ['events', 'calendar', '(list|show) [the] (events|calendar)', '[list|show] upcoming events'],
    nb: ['kalender', '[vis] (kalender|kalenderen|arrangementer)', '[vis] kommende arrangementer'],
  },
  tool: 'everyday',
  slash: { name: { en: 'list', nb: 'liste' } },
  input: z.object({ page: pageField }),
  async run({ page = 1 }, ctx) {
    const ahead = await entriesAhead(ctx.db, spacesOf(ctx.place), ctx.now, page * PAGE_SIZE + 1);
    const shown = ahead.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
    const hasMore = ahead.length > page * PAGE_SIZE;
    const paging = { buttons: pageButtons({ action: 'calendar.list' }, page, hasMore, ctx), replace: true };
    if (!shown.length) {
      const empty = ahead.length
        ? { en: 'Nothing more is planned.', nb: 'Ikke noe mer er planlagt.' }
        : { en: 'Nothing is planned here yet.', nb: 'Ingenting er planlagt her ennå.' };
      return { ...paging, text: ctx.say(empty) };
    }
    const text = shown.map((entry) => withRepeat(lineOf(entry, ctx.language), entry, ctx.language)).join('\n');
    const lines = shown.map((entry) => withRepeat(labelOf(entry, ctx.zone, 'en', LONGEST_TITLE), entry, 'en'));
    return {
      ...paging,
      cards: [{ title: ctx.say({ en: 'Coming up', nb: 'Dette skjer' }), text }],
      forModel: [...lines, `Times are in ${ctx.zone}.${hasMore ? ` More on page ${page + 1}.` : ''}`].join('\n'),
    };
  },
});
