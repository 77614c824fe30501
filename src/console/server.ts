import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { OutcomeView, ServerView } from '../http/console/views.js';
import type { Answers } from './answers.js';
import { request, thenReload } from './api.js';
import { type Loading, useLoad } from './load.js';
import { askToConfirm, toast } from './messages.js';
import type { Names } from './people.js';
import { Store, useStore } from './store.js';

export type Channel = ServerView['channels'][number];
type Input = Record<string, unknown>;

/** A server as one person may see and use it. What they may do comes from the gate's own decisions. */
export class Server {
  constructor(
    readonly view: ServerView,
    readonly names: Names,
  ) {}

  may(name: string, channel: Channel): boolean {
    return !!this.view.abilities[channel.abilities]?.includes(name);
  }

  /** The channels where the person may use an action, or holds a permission. */
  channelsFor(name: string): Channel[] {
    return this.view.channels.filter((channel) => this.may(name, channel));
  }

  /** Any channel from which to make a call that concerns the whole server. */
  anywhere(name: string): Channel | undefined {
    return this.view.channels.find((channel) => this.may(name, channel));
  }

  channel(id: string | null | undefined): Channel | undefined {
    return this.view.channels.find((channel) => channel.id === id);
  }

  call(action: string, input: Input = {}, channel = this.anywhere(action)): Promise<OutcomeView> {
    return request('POST', `api/servers/${this.view.id}/actions/${action}`, { channelId: channel?.id, input });
  }

  /**
   * Makes a change, after Confirm where the action asks for that, and shows the bot's answer.
   * `undoable` says that the answer's first button takes the change back.
   */
  async act(
    action: string,
    input: Input = {},
    channel = this.anywhere(action),
    { undoable = false } = {},
  ): Promise<void> {
    const press = (buttonId?: string) =>
      request<OutcomeView>('POST', `api/servers/${this.view.id}/buttons`, { channelId: channel?.id, buttonId });
    const confirmed = async (outcome: OutcomeView) => {
      if (outcome.status !== 'needs confirmation') return outcome;
      const [confirm, cancel] = outcome.buttons;
      const agreed = await askToConfirm(outcome.text, { danger: confirm?.style === 'danger' });
      return press((agreed ? confirm : cancel)?.id);
    };
    const { text, buttons } = await thenReload(this.call(action, input, channel).then(confirmed));
    const undo = async () => toast((await thenReload(press(buttons[0]?.id))).text);
    toast(text, { undo: undoable && buttons.length ? undo : undefined });
  }

  /** Saves the files that an action answers with. */
  async download(action: string, input: Input = {}, channel = this.anywhere(action)): Promise<void> {
    const { files, text } = await this.call(action, input, channel);
    if (!files.length) toast(text);
    for (const { name, base64 } of files) {
      const href = URL.createObjectURL(new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]));
      Object.assign(document.createElement('a'), { href, download: name }).click();
      URL.revokeObjectURL(href);
    }
  }
}

export const ServerContext = createContext<Server | undefined>(undefined);

export function useServer(): Server {
  const server = useContext(ServerContext);
  if (!server) throw new Error('This page needs a server');
  return server;
}

/** The `data` of an action that reads. */
export function useRead<Name extends keyof Answers>(action: Name, input: Input = {}, channel?: Channel) {
  const server = useServer();
  const key = JSON.stringify([action, input, (channel ?? server.anywhere(action))?.id]);
  return useLoad(key, async () => (await server.call(action, input, channel)).data) as Loading<Answers[Name]>;
}

const PICKED = 'portner-channel';

/** The channel last picked on any page of this tab. */
export const pickedChannel = new Store(sessionStorage.getItem(PICKED) ?? '');
pickedChannel.listen((id) => sessionStorage.setItem(PICKED, id));

/** The picked channel if the action may be used there, else the first where it may. */
export function useChannel(action: string): Channel {
  const channels = useServer().channelsFor(action);
  const id = useStore(pickedChannel);
  const channel = channels.find((each) => each.id === id) ?? channels[0];
  if (!channel) throw new Error(`No channel allows ${action}`);
  return channel;
}
