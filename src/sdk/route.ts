import { type IncomingHttpHeaders, STATUS_CODES } from 'node:http';
import { z } from 'zod';
import type { Access } from '../access/access.js';
import type { Directory } from '../access/directory.js';
import type { Clock } from '../clock.js';
import type { Config } from '../config.js';
import type { Db } from '../db/database.js';

/** An answer other than 200. Its message is sent to the caller, and gives the cause and the fix. */
export class HttpError extends Error {
  constructor(
    readonly statusCode: number,
    message: string,
    readonly code = (STATUS_CODES[statusCode] ?? 'error').toLowerCase().replaceAll(' ', '_'),
  ) {
    super(message);
  }
}

export const snowflake = z.string().regex(/^\d{1,20}$/, 'must be a Discord id: up to 20 digits');

export interface RouteServices {
  config: Config;
  clock: Clock;
  access: Access;
  directory: Directory;
  database: { readonly read: Db };
}

export interface RouteResponse<Body> {
  /** 200 if left out. */
  status?: number;
  headers?: Readonly<Record<string, string>>;
  /** An object is sent as JSON. */
  body?: Body;
}

/** A GET route. It only reads, since every change goes through the gate. */
export interface Route<Params = unknown, Query = unknown, Body = unknown> {
  /** Such as `/api/notes/:channelId`. */
  path: string;
  /** Checks the request, and describes the route in /openapi.json. */
  schema: {
    summary: string;
    params?: z.ZodType<Params>;
    querystring?: z.ZodType<Query>;
    response?: { 200: z.ZodType<Body> };
  };
  /** The request carries a secret that `handle` checks, so the API's guard is left off. */
  ownSecret?: boolean;
  handle(request: { params: Params; query: Query; headers: IncomingHttpHeaders }): Promise<RouteResponse<Body>>;
}

export const defineRoute = <Params, Query, Body>(route: Route<Params, Query, Body>): Route => route;
