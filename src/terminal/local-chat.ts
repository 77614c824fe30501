import { sep } from 'node:path';
import type { Attachment, Person, Place } from '../access/directory.js';
import type { Bot } from '../chat/bot.js';
import { detectLanguage } from '../chat/detect-language.js';
import { withHome } from '../config/home.js';
import type { Request } from '../gate/caller.js';
import type { Delivery, Responder, Sent } from '../gate/transport.js';
import type { Language, Words } from '../language.js';
import type { Outgoing } from '../sdk/reply.js';
import { FIRST_CHANNEL, LOCAL_OWNER, type LocalDirectory, localChannel, localDm } from './directory.js';
import { paint, type Viewer, withoutControls } from './markup.js';
import { Prompt, type Streams } from './prompt.js';
import { LocalRequests, WHOLE_NAME } from './requests.js';
import { Screen } from './screen.js';
import { WORDS } from './words.js';

const QUIT = /^\/?(quit|exit|avslutt)$/i;

/** As typed, or as a terminal writes the name of a file that is dropped on it. */
function pathIn(typed: string): string {
  const quoted = /^(["'])(.*)\1$/.exec(typed)?.[2];
  return withHome(quoted ?? (sep === '/' ? typed.replace(/\\(.)/g, '$1') : typed));
}

const label = (place: Place) => (place.kind === 'dm' ? `DM @${place.name}` : `#${place.name}`);

/** One person at a time, in one place at a time, talking through the same pipeline as Discord does. */
class LocalChat {
  readonly directory: LocalDirectory;
  readonly #requests: LocalRequests;
  readonly #screen = new Screen();
  #person: Person = LOCAL_OWNER;
  #place = localChannel(FIRST_CHANNEL);
  #attachments: Attachment[] = [];
  #language: Language;

  constructor(
    private readonly app: Bot,
    private readonly prompt: Prompt,
  ) {
    this.#requests = new LocalRequests(app);
    this.directory = this.#requests.directory;
    this.#language = app.core.config.DEFAULT_LANGUAGE;
  }

  get promptLabel(): string {
    return paint(
      this.prompt,
      'green',
      `${this.#person.name} ${this.#place.kind === 'dm' ? 'DM' : label(this.#place)}> `,
    );
  }

  say(words: Words): void {
    this.prompt.print(withoutControls(words[this.#language]));
  }

  async take(line: string): Promise<void> {
    const [, command, rest = ''] = /^\/(\S*)\s*(.*)$/s.exec(line) ?? [];
    if (command === undefined) return this.#send(line);
    if (/^\d+$/.test(command)) return this.#press(command);
    switch (command.toLowerCase()) {
      case 'as':
      case 'som':
        return this.#switch('person', rest);
      case 'in':
      case 'i':
        return this.#switch('channel', rest);
      case 'dm':
        this.#place = localDm(this.#person);
        return;
      case 'press':
      case 'trykk':
        return this.#press(rest);
      case 'attach':
      case 'vedlegg':
        return this.#attach(pathIn(rest));
      case 'help':
      case 'hjelp':
        return this.prompt.print(WORDS.help[/j/i.test(command) ? 'nb' : this.#language]);
      default:
        return this.say(WORDS.unknown);
    }
  }

  async deliver({ recipient, message }: Delivery): Promise<Sent> {
    const place = await this.#requests.placeOf(recipient);
    return this.#show(message, place, `→ ${label(place)}`);
  }

  async #switch(kind: 'person' | 'channel', typed: string): Promise<void> {
    const name = WHOLE_NAME.exec(typed)?.[1];
    if (!name) return this.say(WORDS.badName);
    const found = await this.directory.meet(kind, name);
    if (kind === 'person') this.#person = found;
    if (kind === 'channel') this.#place = localChannel(found);
    else if (this.#place.kind === 'dm') this.#place = localDm(found);
  }

  async #attach(path: string): Promise<void> {
    const attachment = await this.directory.attach(path);
    if (attachment) this.#attachments.push(attachment);
    this.say(attachment ? WORDS.attached(attachment.name) : WORDS.noFile(path));
  }

  async #send(line: string): Promise<void> {
    const text = await this.#requests.textOf(line);
    const request = { ...(await this.#request(this.#place, 'typed')), attachments: this.#attachments.splice(0) };
    this.#language = (await this.app.gate.enter({ ...request, language: detectLanguage(text) })).language;
    await this.app.chat.message(request, text, this.#responder(this.#place));
  }

  async #press(wanted: string): Promise<void> {
    const button = wanted && this.#screen.button(wanted);
    if (!button) return this.say(WORDS.noButton);
    const request = { ...(await this.#request(button.place, 'button')), language: this.#language };
    await this.app.chat.press(request, button.id, this.#responder(button.place));
  }

  #request(place: Place, via: Request['via']): Promise<Request> {
    return this.#requests.from(this.#person, place, via);
  }

  #responder(place: Place): Responder {
    return {
      working: () => this.prompt.status('…'),
      draft: (text) => this.prompt.status(text),
      send: (reply) => this.#show(reply, place),
    };
  }

  async #show(reply: Outgoing, place: Place, heading?: string): Promise<Sent> {
    const drawn = await this.#screen.draw(reply, place, await this.#viewer(place));
    this.prompt.print(heading ? `${paint(this.prompt, 'magenta', heading)}\n${drawn}` : drawn);
    // What is printed cannot be edited later.
    return { channelId: place.id, messageIds: [] };
  }

  async #viewer(place: Place): Promise<Viewer> {
    const { zone, facts } = await this.app.gate.enter(await this.#request(place, 'typed'));
    const names = await this.#requests.names();
    return { language: this.#language, zone, now: facts.now, names, coloured: this.prompt.coloured };
  }
}

/** Resolves when the input has ended, at /quit or Ctrl-C, or when `stopped` does. */
export async function openLocalChat(app: Bot, { stopped, ...streams }: Streams & { stopped: Promise<void> }) {
  const prompt = new Prompt(streams);
  const chat = new LocalChat(app, prompt);
  const { directory } = chat;
  let open = true;
  let answering = false;
  const ended = Promise.race([stopped, prompt.interrupted]).then(() => {
    open = false;
  });

  const converse = async () => {
    while (open) {
      const line = (await prompt.read(chat.promptLabel))?.trim();
      if (line === undefined || QUIT.test(line) || !open) return;
      if (!line) continue;
      // The terminal counts as listening from its first line, so that a notice is never spent on a service's log.
      listen();
      answering = true;
      await chat.take(line).catch((err) => {
        app.core.log.error({ err }, 'A line of the local chat failed');
        chat.say(WORDS.failed);
      });
      await app.idle();
      answering = false;
    }
  };
  const listen = () => {
    app.transports.local = { directory, ready: () => true, deliver: (delivery) => chat.deliver(delivery) };
  };

  if (prompt.interactive) {
    chat.say(WORDS.welcome);
    listen();
  }
  await Promise.race([converse(), ended]);
  app.transports.local = { directory, ready: () => true };
  prompt.close();
  return { answering };
}
