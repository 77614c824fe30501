import type { Person, Place } from '../access/directory.js';
import { ROLES, type Role } from '../access/roles.js';
import type { Responder } from '../gate/transport.js';
import type { Outgoing } from '../sdk/reply.js';
import { FIRST_CHANNEL, LOCAL_OWNER, localChannel, localDm } from '../terminal/directory.js';
import { LocalRequests, WHOLE_NAME } from '../terminal/requests.js';
import { mention } from '../text/markup.js';
import { type Message, messageOf } from './message.js';
import { startScratchApp } from './scratch-app.js';

export interface BotOptions {
  /** Where the clock starts. It moves only by `advance`. */
  now?: Date;
  /** UTC by default. */
  zone?: string;
}

export interface TestPerson {
  readonly id: string;
  /** In #general, unless `in` names another channel, or is `dm`. */
  say(text: string, options?: { in?: string }): Promise<Message>;
  /** The latest button with this label, or the one on the message given. */
  press(label: string, on?: Message): Promise<Message>;
}

export interface TestBot {
  readonly owner: TestPerson;
  /** What the bot has sent besides its answers, oldest first. */
  readonly notices: readonly Message[];
  /** The role holds in the whole server. Without one, a new person is a member. */
  person(name: string, role?: Role): Promise<TestPerson>;
  /** Moves the clock, runs the jobs that are due, and gives what they sent. */
  advance(milliseconds: number): Promise<Message[]>;
  stop(): Promise<void>;
}

/** Starts the real bot with the skill in this folder, an empty database, and no model or network. */
export async function startBot(skill: string | URL, { now: start, zone = 'UTC' }: BotOptions = {}): Promise<TestBot> {
  let now = start?.getTime() ?? Date.now();
  const app = await startScratchApp(skill, { now: () => now }, zone);
  const requests = new LocalRequests(app);
  const { directory } = requests;
  const notices: Message[] = [];
  const shown: { message: Message; reply: Outgoing; place: Place }[] = [];

  async function show(reply: Outgoing, place: Place, into: Message[]) {
    const names = await requests.names();
    const message = messageOf(reply, place, { language: 'en', zone, now, names, coloured: false });
    shown.push({ message, reply, place });
    into.push(message);
    return { channelId: place.id, messageIds: [] };
  }
  app.transports.local = {
    directory,
    ready: () => true,
    deliver: async ({ recipient, message }) => show(message, await requests.placeOf(recipient), notices),
  };

  async function answer(place: Place, ask: (responder: Responder) => Promise<unknown>): Promise<Message> {
    const answers: Message[] = [];
    await ask({ working() {}, draft() {}, send: (reply) => show(reply, place, answers) });
    await app.idle();
    const last = answers.pop();
    if (!last) throw new Error('The bot gave no answer.');
    notices.push(...answers);
    return last;
  }

  function meet(kind: 'person' | 'channel', typed: string): Promise<Person> {
    const name = WHOLE_NAME.exec(typed)?.[1];
    if (!name) throw new Error(`"${typed}" cannot name a ${kind}. Give one word of letters and digits.`);
    return directory.meet(kind, name);
  }

  const actAs = (person: Person): TestPerson => ({
    id: person.id,
    async say(line, { in: where = FIRST_CHANNEL.name } = {}) {
      const place = where === 'dm' ? localDm(person) : localChannel(await meet('channel', where));
      const text = await requests.textOf(line);
      const request = await requests.from(person, place, 'typed');
      return answer(place, (responder) => app.chat.message(request, text, responder));
    },
    async press(label, on) {
      const buttons = shown
        .filter(({ message }) => !on || message === on)
        .flatMap(({ reply, place }) => (reply.buttons ?? []).map((button) => ({ ...button, place })));
      const button = buttons.findLast((each) => each.label === label);
      if (!button) {
        const labels = [...new Set(buttons.map((each) => each.label))].join(', ');
        throw new Error(`There is no button "${label}". The buttons are: ${labels || 'none'}.`);
      }
      const request = await requests.from(person, button.place, 'button');
      return answer(button.place, (responder) => app.chat.press(request, button.id, responder));
    },
  });
  const owner = actAs(LOCAL_OWNER);

  async function give(person: Person, role: Role): Promise<void> {
    const roleNow = async () =>
      (await app.gate.enter(await requests.from(person, localChannel(FIRST_CHANNEL), 'typed'))).standing.role;
    if ((await roleNow()) === role) return;
    const { text } = await owner.say(`promote ${mention(person.id)} to ${role} in this server`);
    if ((await roleNow()) !== role) throw new Error(`${person.name} could not be made ${role}: ${text}`);
  }

  return {
    owner,
    notices,
    async person(name, role) {
      if (role && !ROLES.includes(role)) throw new Error(`"${role}" is no role. Give one of ${ROLES.join(', ')}.`);
      if (role === 'owner') throw new Error('A server has one owner. Use `bot.owner`.');
      const person = await meet('person', name);
      if (role) await give(person, role);
      return actAs(person);
    },
    async advance(milliseconds) {
      if (!(Number.isFinite(milliseconds) && milliseconds >= 0))
        throw new Error('Give `advance` a number of milliseconds, such as 2 * HOUR.');
      const before = notices.length;
      now += milliseconds;
      await app.idle();
      return notices.slice(before);
    },
    stop: app.stop,
  };
}
