import { createRequire } from 'node:module';
import type * as Prom from 'prom-client';

// The package's index also loads its cluster, push and OpenTelemetry support, which takes about 10 MB more.
const require = createRequire(import.meta.url);

export const Counter: typeof Prom.Counter = require('prom-client/lib/counter.js');
export const Gauge: typeof Prom.Gauge = require('prom-client/lib/gauge.js');
export const Histogram: typeof Prom.Histogram = require('prom-client/lib/histogram.js');
export const MetricsRegistry: typeof Prom.Registry = require('prom-client/lib/registry.js');
export type MetricsRegistry = Prom.Registry;
