import { type Directory, DirectoryUnavailable, isLocal } from '../access/directory.js';
import type { Transport } from '../gate/transport.js';

/** The transports of this process. Its directory asks Discord's or the local chat's, by the id. */
export class Transports {
  discord?: Transport;
  local?: Transport;

  readonly directory: Directory = {
    place: async (channelId) => this.transportFor(channelId)?.directory.place(channelId),
    server: async (serverId) => this.transportFor(serverId)?.directory.server(serverId),
    servers: async () => (await (this.discord ?? this.local)?.directory.servers()) ?? [],
    member: async (serverId, userId) => this.#directoryFor(serverId).member(serverId, userId),
    findMembers: async (serverId, ...rest) => this.#directoryFor(serverId).findMembers(serverId, ...rest),
    visible: async (serverId, ...rest) => this.#directoryFor(serverId).visible(serverId, ...rest),
    whyCannotPost: async (channelId) => this.#directoryFor(channelId).whyCannotPost(channelId),
    download: async (attachment, maxBytes) => {
      const { url, bytes } = attachment;
      if (bytes && bytes.length > maxBytes) throw new RangeError(`The file is larger than ${maxBytes} bytes`);
      // A local attachment's address begins as local ids do.
      return bytes ?? this.#directoryFor(url).download(attachment, maxBytes);
    },
  };

  transportFor(id: string): Transport | undefined {
    return isLocal(id) ? this.local : this.discord;
  }

  /** Whose messages this process can send now, if anybody's. */
  served(): 'all' | 'local' | 'discord' | undefined {
    const [local, discord] = [this.local, this.discord].map((transport) => transport?.deliver && transport.ready());
    if (local) return discord ? 'all' : 'local';
    return discord ? 'discord' : undefined;
  }

  #directoryFor(id: string): Directory {
    const transport = this.transportFor(id);
    if (!transport) throw new DirectoryUnavailable('This process is not connected there');
    return transport.directory;
  }
}
