import type { z } from 'zod';
import { OPEN_TO_ALL } from '../access/permissions.js';
import type { Action, ActionDeclaration } from './types.js';

export function defineAction<Schema extends z.ZodObject, Gathered = z.output<Schema>, Plan = Gathered>(
  action: ActionDeclaration<Schema, Gathered, Plan>,
): Action<Schema, Gathered, Plan> {
  return action;
}

/** The action behind the "Ask an admin" button. Its input is the refused call, and whether only the asker saw that. */
export const ASK_AN_ADMIN = 'proposals.ask';

export const isAskable = ({ effect, askable, permission, personal }: Action): boolean =>
  effect !== 'reads' && askable !== false && !personal && permission !== 'admin:export' && permission !== OPEN_TO_ALL;

/** The `calendar` of `calendar.create`. A job is named in the same way. */
export const skillPartOf = (name: string): string => name.split('.')[0] ?? '';

/** The `create` of `calendar.create`. */
export const verbPartOf = (name: string): string => name.slice(name.indexOf('.') + 1);
