import { apiGuard } from './guard.js';
import { healthRoutes } from './health.js';
import { metricsRoute } from './metrics.js';
import { permissionRoutes } from './permissions.js';
import { addRoutes } from './skill-routes.js';
import type { Http, Web } from './web.js';

/** The routes for other programs. */
export function apiRoutes(http: Http, web: Web): void {
  healthRoutes(http, web);
  addRoutes(
    http,
    web.skillRoutes.filter(({ ownSecret }) => ownSecret),
  );

  http.register(async (guarded: Http) => {
    guarded.addHook('onRequest', apiGuard(web.core.config));
    guarded.addHook('onRoute', (route) => {
      route.schema = { ...route.schema, security: [{ token: [] }] };
    });
    permissionRoutes(guarded, web);
    addRoutes(
      guarded,
      web.skillRoutes.filter(({ ownSecret }) => !ownSecret),
    );
    metricsRoute(guarded, web);
  });
}
