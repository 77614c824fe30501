import type { BuiltInSkill } from 'portner/internal';
import { draw } from './draw.js';

export const images: BuiltInSkill = {
  name: 'images',
  title: { en: 'images', nb: 'bilder' },
  summary: { en: 'Pictures from a description', nb: 'Bilder etter en beskrivelse' },
  actions: [draw],
  available: ({ IMAGE_MODEL, COMFYUI_URL }) => !!(IMAGE_MODEL || COMFYUI_URL),
  unavailable: {
    en: "I'm not set up to draw. Whoever runs me can switch it on with `IMAGE_MODEL` or `COMFYUI_URL`.",
    nb: 'Jeg er ikke satt opp til å tegne. Den som drifter meg, kan slå det på med `IMAGE_MODEL` eller `COMFYUI_URL`.',
  },
  checks: { Pictures: () => import('./check.js') },
};
