import { GatewayDispatchEvents as Gateway } from 'discord.js';
import { LRUCache } from 'lru-cache';
import type { Chat } from '../chat/chat.js';
import { despiteOutage } from '../db/outage.js';
import type { Core } from '../gate/core.js';
import type { Delivery, Sent, Transport } from '../gate/transport.js';
import type { ServerEvents } from '../runtime/server-events.js';
import { Connection } from './connection.js';
import { DiscordDirectory } from './directory.js';
import type { DiscordServices } from './incoming.js';
import { answerInteraction } from './interactions.js';
import { answerMessage, isAddressed } from './messages.js';
import { persistently } from './requests.js';
import { MessageSender } from './sender.js';
import { SlashMenu } from './slash.js';
import { Watch } from './watch.js';

export class DiscordTransport implements Transport {
  readonly directory: DiscordDirectory;
  /** Rejects, with the cause and the fix, when Discord closes the connection for good. */
  readonly lost: Promise<never>;
  readonly #services: DiscordServices;
  readonly #underWay = new Set<Promise<unknown>>();
  /** The gate makes a repeat harmless. This makes most of them free, and keeps their old roles out of the directory. */
  readonly #received = new LRUCache<string, true>({ max: 2000 });
  #bookkeeping: Promise<unknown> = Promise.resolve();
  #caughtUp = false;
  #listening = true;

  constructor(core: Core, chat: Chat, events: ServerEvents, token: string) {
    const connection = new Connection(core, token);
    this.lost = connection.lost;
    this.directory = new DiscordDirectory(core, connection);
    const sender = new MessageSender(core, connection.client.rest, this.directory);
    this.#services = { core, chat, connection, sender, directory: this.directory };
    new Watch(connection, this.directory.seen, events, (work) => {
      const noted = this.#bookkeeping.then(() => despiteOutage(work, () => this.#listening));
      this.#bookkeeping = this.#track(noted, 'Could not note a change in Discord');
    }).start();
  }

  /** Resolves once every shard is up. Slash commands are those of the skills that are registered by now. */
  async connect(): Promise<void> {
    const services = this.#services;
    const { core, connection } = services;
    const menu = new SlashMenu(core.registry.common, core.config.DIRECT_MESSAGES, core.log);
    connection.on(Gateway.MessageCreate, (message) => {
      const { id, guild_id, author, member } = message;
      if (isAddressed(message, connection)) this.#receive(id, () => answerMessage(services, message));
      else if (guild_id && member) this.directory.members.refresh(guild_id, author, member);
    });
    connection.on(Gateway.InteractionCreate, (interaction) =>
      this.#receive(interaction.id, () => answerInteraction(services, menu, interaction)),
    );

    await connection.open();
    if (connection.runsShard(0)) {
      const register = () => menu.register(connection.client.rest, connection.application.id);
      this.#track(persistently(register), 'Could not register the slash commands; mentions still work');
    }
    await this.#bookkeeping;
    this.#caughtUp = true;
  }

  ready(): boolean {
    return this.#caughtUp && this.#services.connection.up;
  }

  deliver(delivery: Delivery): Promise<Sent> {
    return this.#services.sender.deliver(delivery);
  }

  async idle(): Promise<void> {
    while (this.#underWay.size) await Promise.all(this.#underWay);
  }

  /** Takes no new requests. Those under way can still be answered. */
  stopListening(): void {
    this.#listening = false;
  }

  close(): Promise<void> {
    return this.#services.connection.client.destroy();
  }

  #receive(requestId: string, answer: () => Promise<void>): void {
    if (!this.#listening || this.#received.has(requestId)) return;
    this.#received.set(requestId, true);
    this.#track(answer(), 'Could not finish a request from Discord', requestId);
  }

  #track(work: Promise<unknown>, failure: string, requestId?: string): Promise<unknown> {
    const tracked: Promise<unknown> = work
      .catch((err) => this.#services.core.log.warn({ err, requestId }, failure))
      .finally(() => this.#underWay.delete(tracked));
    this.#underWay.add(tracked);
    return tracked;
  }
}
