import { type Action, type Context, defineAction, field, z } from 'portner';
import { LAST_PAGE, viewOf } from './reply.js';
import { askedSpan, type Kind, readSpan } from './span.js';

type Wording = Pick<Action, 'summary' | 'phrases' | 'slash'> & { about: string };

function defineView(kind: Kind, { about, ...wording }: Wording) {
  return defineAction({
    name: `calendar.${kind}`,
    permission: 'query:calendar',
    effect: 'reads',
    ...wording,
    input: z.object({
      when: field.text({ label: { en: 'when', nb: 'når' }, about }).optional(),
      page: field.number({ label: { en: 'page', nb: 'side' }, max: LAST_PAGE }).optional(),
    }),
    run: ({ when, page = 1 }, ctx) => viewOf(askedSpan(when, kind, ctx), page, ctx),
  });
}

/** "calendar friday" is a command for the view that its last words call for; "calendar apps are bad" is talk. */
function naming(kind: Kind, say: string) {
  return {
    say,
    when({ when = '' }: Readonly<Record<string, string>>, ctx: Context) {
      const span = readSpan(when, 'day', ctx);
      return 'kind' in span ? span.kind === kind : kind === 'day' && span.candidates.length > 0;
    },
  };
}

const ANY_SPAN = {
  en: "([show] calendar|[show] events|what's on|what is on) [for] {when}",
  nb: '([vis] kalender|[vis] arrangementer|hva skjer) [for] {when}',
};

export const views = [
  defineView('day', {
    summary: { en: 'Show the events of today or another day', nb: 'Vis hva som skjer i dag eller en annen dag' },
    about: 'A day or a range of days; today if left out',
    phrases: {
      en: ['calendar day [{when}]', 'today', "today's events", naming('day', ANY_SPAN.en)],
      nb: ['kalender dag [{when}]', '(i dag|idag)', 'dagens arrangementer', naming('day', ANY_SPAN.nb)],
    },
    slash: { name: { en: 'day', nb: 'dag' } },
  }),
  defineView('week', {
    summary: { en: 'Show a week, with a picture', nb: 'Vis en uke, med bilde' },
    about: '"next", a week number or a day in it',
    phrases: {
      en: ['calendar week [{when}]', 'show (calendar|the) week', naming('week', ANY_SPAN.en)],
      nb: ['kalender uke [{when}]', 'vis (kalender uke|uka|uken)', naming('week', ANY_SPAN.nb)],
    },
    slash: { name: { en: 'week', nb: 'uke' } },
  }),
  defineView('month', {
    summary: { en: 'Show a month, with a picture', nb: 'Vis en måned, med bilde' },
    about: '"next", "may" or "2027-05"',
    phrases: {
      en: ['calendar month [{when}]', 'show (calendar|the) month', naming('month', ANY_SPAN.en)],
      nb: ['kalender måned [{when}]', 'vis (kalender måned|måneden)', naming('month', ANY_SPAN.nb)],
    },
    slash: { name: { en: 'month', nb: 'måned' } },
  }),
];
