import { defineAction, field, quoted, z } from 'portner';
import { asRecord } from './show.js';
import { addMemory, sameMemory } from './store.js';

export const MAX_FACT = 1000;

export const remember = defineAction({
  name: 'memory.remember',
  permission: 'create:memory',
  effect: 'changes',
  summary: { en: 'Remember a fact in this channel', nb: 'Husk noe i denne kanalen' },
  example: { en: 'remember that the key is at reception', nb: 'husk at nøkkelen ligger i resepsjonen' },
  phrases: {
    en: ['remember that {fact}', 'please remember that {fact}'],
    nb: ['husk at {fact}', 'husk på at {fact}'],
  },
  tool: 'everyday',
  slash: { name: { en: 'remember', nb: 'husk' } },
  input: z.object({ fact: field.text({ label: { en: 'fact', nb: 'faktum' }, max: MAX_FACT, sentence: true }) }),
  describe({ fact }) {
    const said = quoted(fact, MAX_FACT);
    return { en: `Remember ${said.en}`, nb: `Husk ${said.nb}` };
  },
  async run({ fact }, ctx) {
    const known = await sameMemory(fact, ctx);
    const memory = known ?? (await addMemory(fact, ctx));
    const said = quoted(memory.fact, MAX_FACT);
    const words = known
      ? { en: `I already remember: ${said.en}`, nb: `Jeg husker allerede: ${said.nb}` }
      : { en: `I'll remember: ${said.en}`, nb: `Jeg skal huske: ${said.nb}` };
    return { text: ctx.say(words), data: { memory: asRecord(memory) } };
  },
});
