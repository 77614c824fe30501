import type { BotMessage } from './discord/messages.js';

/** What the bot wrote or edited after a message, a slash command or a button press. */
export class Answer {
  /** In the channel where it was asked. */
  messages: BotMessage[];
  /** Written meanwhile to other channels, DMs included. */
  elsewhere: BotMessage[];

  constructor(
    /** The message or interaction that was answered. */
    public asked,
    written: BotMessage[],
  ) {
    const related = written.filter(({ answers }) => !answers || answers === asked.id);
    this.messages = related.filter(({ channelId }) => channelId === asked.channel_id);
    this.elsewhere = related.filter(({ channelId }) => channelId !== asked.channel_id);
  }

  get text() {
    return this.messages.map(({ text }) => text).join('\n');
  }
  /** The labels. */
  get buttons(): string[] {
    return this.messages.flatMap(({ buttons }) => buttons.map(({ label }) => label));
  }
  get files() {
    return this.messages.flatMap(({ files }) => files);
  }
  get notified() {
    return this.messages.flatMap(({ notified }) => notified);
  }
  /** Whether only the asker sees it. */
  get ephemeral() {
    return this.messages.length > 0 && this.messages.every(({ ephemeral }) => ephemeral);
  }
}
