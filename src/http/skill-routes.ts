import type { FastifySchema } from 'fastify';
import type { Core } from '../gate/core.js';
import { availableAmong, type BuiltInSkill } from '../sdk/built-in.js';
import type { Route } from '../sdk/route.js';
import type { Http } from './web.js';

export async function loadRoutes(core: Core, skills: readonly BuiltInSkill[]): Promise<Route[]> {
  const present = availableAmong(skills, core.config).filter(({ name }) => !core.registry.common.isOutside(name));
  const modules = await Promise.all(present.map(({ routes }) => routes?.()));
  return modules.flatMap((module) => module?.default(core) ?? []);
}

/** Fastify throws on a path that is taken, so a skill cannot replace a route. */
export function addRoutes(http: Http, routes: readonly Route[]): void {
  for (const route of routes) {
    http.get(route.path, { schema: route.schema as FastifySchema }, async (request, reply) => {
      const { status = 200, headers = {}, body } = await route.handle(request);
      return reply.code(status).headers(headers).send(body);
    });
  }
}
