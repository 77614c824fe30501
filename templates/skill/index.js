// @ts-check
import { defineAction, defineSkill, defineStore, field, newId, plain, z } from 'portner';

/** @type {import('portner').Store<string>} */
const items = defineStore('my-skill.items');

const add = defineAction({
  name: 'my-skill.add',
  permission: 'my-skill:write',
  effect: 'changes',
  summary: 'Add an item to the list',
  phrases: { en: ['my-skill add {item}'] },
  input: z.object({ item: field.text({ max: 100 }) }),
  async run({ item }, ctx) {
    await items.put(ctx, { key: newId(ctx.now), about: ctx.asker.id, value: item });
    return { text: `Added ${plain(item)}.` };
  },
});

const list = defineAction({
  name: 'my-skill.list',
  permission: 'my-skill:read',
  effect: 'reads',
  summary: 'Show the list',
  phrases: { en: ['my-skill list'] },
  input: z.object({}),
  async run(_input, ctx) {
    const lines = (await items.list(ctx)).map(({ value }) => `- ${plain(value)}`);
    return { text: lines.join('\n') || 'The list is empty.' };
  },
});

export default defineSkill({
  name: 'my-skill',
  title: 'my-skill',
  summary: 'A list for each channel',
  permissions: { 'my-skill:read': 'member', 'my-skill:write': 'contributor' },
  actions: [add, list],
});
