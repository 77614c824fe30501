import { type Context, clip, field, inBoth, Problem } from 'portner';
import { searchName } from '../events/store.js';
import type { Poll } from './schema.js';
import { isOver, type Option, openPolls } from './store.js';

const labelOf = ({ title }: Poll) => clip(title.replace(/\s+/g, ' '), 80);

async function fitting(text: string, ctx: Context): Promise<Poll[]> {
  const open = await openPolls(ctx);
  const name = searchName(text);
  const exact = open.filter(({ id, title }) => id === text || searchName(title) === name);
  return exact.length > 0 ? exact : open.filter(({ title }) => ` ${searchName(title)}`.includes(` ${name}`));
}

/** The open poll here that an id or a title means. With neither, the only one. */
export async function findPoll(text: string | undefined, ctx: Context): Promise<Poll> {
  const found = await fitting(text ?? '', ctx);
  const [only, another] = found;
  if (only && !another) return only;
  throw new Problem(
    only
      ? { en: 'Which poll?', nb: 'Hvilken avstemning?' }
      : {
          en: 'No such poll is open here. `polls` shows those that are.',
          nb: 'Ingen slik avstemning er åpen her. `avstemninger` viser dem som er det.',
        },
    found.map((poll) => ({ label: inBoth(() => labelOf(poll)), input: { poll: poll.id } })),
  );
}

/** The input `poll`. Resolve it with `findPoll`. */
export const pollField = field.text({
  label: { en: 'poll', nb: 'avstemning' },
  about: 'Its title',
  suggest: async (typed, ctx) => (await fitting(typed, ctx)).map((poll) => ({ label: labelOf(poll), value: poll.id })),
});

export const slotField = field.number({
  label: { en: 'number', nb: 'nummer' },
  about: "The time's number in the poll",
});

/** The slot with this number, which must still be ahead. */
export function optionNumbered(options: readonly Option[], number: number, now: number): Option {
  const option = options[number - 1];
  if (option && !isOver(option, now)) return option;
  throw new Problem({
    en: `Time ${number} has passed, or is not in the poll. Pick another.`,
    nb: `Tid ${number} er passert, eller er ikke med i avstemningen. Velg en annen.`,
  });
}
