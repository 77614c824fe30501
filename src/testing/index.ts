// 'portner/testing': the real bot, in the process of a skill's test. docs/skills.md tells of each export.

export { type BotOptions, startBot, type TestBot, type TestPerson } from './bot.js';
export type { Message } from './message.js';
