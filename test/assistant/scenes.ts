import { expect, onTestFinished } from 'vitest';
import { ModelStandIn, PICTURE } from '../support/model.js';
import { channels, openStage } from '../support/stage.js';

export const PICNIC = { title: 'Picnic', when: 'tomorrow at 5pm' };
export const PICTURE_FILE = { 'view.png': PICTURE };

/** A promise for the model to wait on, until the test calls its `release`. */
export function held(value?) {
  let release;
  const promise = new Promise((resolve) => {
    release = () => resolve(value);
  });
  return Object.assign(promise, { release });
}

/** A stage whose fallback model, `spare`, is on a server of its own. */
export async function withFallback(env = {}) {
  const spare = await ModelStandIn.start();
  onTestFinished(async () => {
    await spare.stop();
    expect(spare.faults).toEqual([]);
  });
  spare.always('From the spare.');
  return { spare, stage: await openStage({ env: { FALLBACK_MODEL: 'spare', FALLBACK_BASE_URL: spare.url, ...env } }) };
}

/** The titles in a channel's calendar, by the API. */
export async function eventsOn(stage, channel = channels.general) {
  const { json } = await stage.http(`/api/calendar/${channel}/events?from=2027-03-01&to=2027-05-01`);
  return json.events.map(({ title }) => title).sort();
}

/** The value of one line in /metrics. */
export async function metric(stage, series) {
  const lines = (await stage.http('/metrics')).text.split('\n');
  return Number(lines.find((line) => line.startsWith(`${series} `))?.slice(series.length));
}
