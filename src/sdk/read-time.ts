import { type Reading, readWhen, timeContextOf, type WhenContext } from '../time/index.js';
import { serverSettings } from './server-settings.js';
import type { Context } from './types.js';

/** In an approved proposal the facts are the approver's, while the zone is the asker's. */
const hasChosenZone = ({ facts, policy, config, zone, serverZone }: Context) =>
  !!facts.zone || zone !== serverZone || !!serverSettings.of(policy).zone || config.timeZoneIsSet;

/** "In 10 minutes" and "6pm CET" are the same moment wherever they are said. */
function dependsOnZone(phrase: string, context: WhenContext, start: number): boolean {
  const zone = context.zone === 'Asia/Kathmandu' ? 'UTC' : 'Asia/Kathmandu';
  const elsewhere = readWhen(phrase, { ...context, zone });
  return !elsewhere.ok || elsewhere.when.start !== start;
}

/** Reads a time as the asker meant it. Until somebody has chosen a zone, the answer names the one that was taken. */
export function readTime(phrase: string, ctx: Context, more: Partial<WhenContext> = {}): Reading {
  const context = { ...timeContextOf(ctx), ...more };
  const reading = readWhen(phrase, context);
  if (reading.ok && !reading.when.allDay && !hasChosenZone(ctx) && dependsOnZone(phrase, context, reading.when.start)) {
    const forAll = ctx.place.serverId
      ? { en: ' The owner can choose for everyone with `setup`.', nb: ' Eieren kan velge for alle med `oppsett`.' }
      : { en: '', nb: '' };
    ctx.footnote({
      en: `No time zone is chosen, so I took \`${ctx.zone}\`. Choose yours as in \`timezone London\`.${forAll.en}`,
      nb: `Ingen tidssone er valgt, så jeg brukte \`${ctx.zone}\`. Velg din, som i \`tidssone Oslo\`.${forAll.nb}`,
    });
  }
  return reading;
}
