import { defineSkill } from 'portner';
import { demote, promote, stepDown, unset } from './assign.js';
import { grid, policy } from './console.js';
import { check, mine, why } from './explain.js';
import { map, setDefault, unmap } from './mappings.js';
import { list, rules, view, who } from './overview.js';
import { powers, transfer } from './ownership.js';
import { noticeRefusals } from './refusals.js';
import { block, reset, rule, unblock, unrule } from './rules.js';

export const roles = defineSkill({
  name: 'roles',
  title: { en: 'roles', nb: 'roller' },
  summary: { en: 'Who may do what', nb: 'Hvem som kan gjøre hva' },
  actions: [
    mine,
    list,
    promote,
    demote,
    unset,
    stepDown,
    why,
    who,
    check,
    view,
    map,
    unmap,
    setDefault,
    rule,
    rules,
    unrule,
    block,
    unblock,
    reset,
    powers,
    transfer,
    grid,
    policy,
  ],
  on: { refused: noticeRefusals },
});
