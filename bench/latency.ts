import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { setTimeout as pause } from 'node:timers/promises';
import { channels, people } from '../test/support/cast.js';
import { EVENTS_AHEAD, withFullChannel } from './channel.js';
import { Program } from './program.js';
import { type Figure, inTurns } from './turns.js';

const REQUESTS = 'http.server.request.start';
/** Keeps each program under discord.js's 50 requests a second, and lets it finish before its peer is timed. */
const GAP_MS = 25;
export const SAMPLES = { rounds: 200, warmUp: 100 };
const unit = 'ms';

/** When one of the stand-ins next gets a request for such an address. */
function arrivalOf(address: RegExp) {
  return new Promise<number>((resolve) => {
    const hear = ({ request }) => {
      if (!address.test(request.url)) return;
      unsubscribe(REQUESTS, hear);
      resolve(performance.now());
    };
    subscribe(REQUESTS, hear);
  });
}

/** From a mention until a request to `address`. The answer is checked afterwards. */
function timing({ stage }: Program, person: string, text: string, address: RegExp, answer: RegExp) {
  return async () => {
    const arrival = arrivalOf(address);
    const began = performance.now();
    const asked = stage.send(person, text);
    await pause(GAP_MS);
    await stage.answerTo(asked, answer);
    return (await arrival) - began;
  };
}

export const myRole = (program: Program) => timing(program, people.mona, 'myrole', /\/messages$/, /member/);

export async function* mention(): AsyncGenerator<Figure> {
  const programs = [await Program.build('portner'), await Program.build('bare')];
  for (const program of programs) await program.start();
  const [ours, theirs] = programs.map(myRole);
  yield {
    work: 'Mention to answer, `myrole`',
    peer: 'bare discord.js',
    unit,
    ...(await inTurns(ours, theirs, SAMPLES)),
  };
}

function toModel(program: Program) {
  const { model } = program.stage;
  // The host, because a member's daily allowance is smaller than the number of samples.
  const measure = timing(
    program,
    people.host,
    'where do we keep the piano marked 41?',
    /\/chat\/completions$/,
    /from the model/,
  );
  return async () => {
    const elapsed = await measure();
    if (!JSON.stringify(model.lastRequest).includes('piano marked 41 ')) throw new Error('The memory was not found');
    return elapsed;
  };
}

function listing({ stage }: Program) {
  const to = new Date(Date.now() + 30 * 24 * 3600_000).toISOString();
  return async () => {
    const began = performance.now();
    const { json } = await stage.http(`/api/calendar/${channels.general}/events?to=${to}`);
    if (json.events.length !== EVENTS_AHEAD) throw new Error(`The month has ${json.events.length} events`);
    return performance.now() - began;
  };
}

export async function* history(): AsyncGenerator<Figure> {
  const [large, small] = [await withFullChannel(10_000), await withFullChannel(100)];
  const peer = 'itself with 100';
  const asking = await inTurns(toModel(large), toModel(small), SAMPLES);
  yield { work: 'Mention to first model request, 10,000 memories and events', peer, unit, ...asking };
  const month = await inTurns(listing(large), listing(small), SAMPLES);
  yield { work: 'Listing a month, 10,000 past events', peer, unit, ...month };
}
