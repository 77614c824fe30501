import { defineAction, OPEN_TO_ALL, z } from 'portner';

export const ping = defineAction({
  name: 'general.ping',
  permission: OPEN_TO_ALL,
  effect: 'reads',
  summary: { en: 'Check that I am here', nb: 'Sjekk at jeg er her' },
  phrases: { en: ['ping'], nb: ['ping'] },
  tool: false,
  input: z.object({}),
  run: (_, { say }) => ({ text: say({ en: "Pong! I'm here.", nb: 'Pong! Jeg er her.' }), privacy: 'preferred' }),
});
