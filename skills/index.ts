import type { Skill } from '../src/index.js';
import { general } from './general/index.js';
import { memory } from './memory/index.js';

export const builtInSkills: Skill[] = [general, memory];
