import type { Context } from 'portner';
import type { CalendarEvent } from '../schema.js';

/** One's own event needs no more than the action does, and another's needs `delete:event`. */
export function requireOrganiser(event: CalendarEvent, ctx: Context): void {
  if (event.createdBy !== ctx.actor.id) ctx.require('delete:event');
}

export const isOrganiser = (event: CalendarEvent, ctx: Context): boolean =>
  ctx.may('create:event') && (event.createdBy === ctx.actor.id || ctx.may('delete:event'));
