import { calendarRoute, feedRoute } from './calendar.js';
import { apiGuard } from './guard.js';
import { healthRoutes } from './health.js';
import { metricsRoute } from './metrics.js';
import { permissionRoutes } from './permissions.js';
import type { Http, Web } from './web.js';

/** The routes for other programs. */
export function apiRoutes(http: Http, web: Web): void {
  healthRoutes(http, web);
  feedRoute(http, web);

  http.register(async (guarded: Http) => {
    guarded.addHook('onRequest', apiGuard(web.core.config));
    guarded.addHook('onRoute', (route) => {
      route.schema = { ...route.schema, security: [{ token: [] }] };
    });
    permissionRoutes(guarded, web);
    calendarRoute(guarded, web);
    metricsRoute(guarded, web);
  });
}
