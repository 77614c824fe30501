import { setFlagsFromString } from 'node:v8';

const V8_GROWTH_FACTOR = 2;

/**
 * V8 enlarges its young generation when much survives there, as all that is loaded at the start does, and an idle
 * bot then keeps those 25 MiB. This holds it at its size until the returned function is called.
 */
export function holdYoungGeneration(): () => void {
  setFlagsFromString('--semi-space-growth-factor=1');
  return () => setFlagsFromString(`--semi-space-growth-factor=${V8_GROWTH_FACTOR}`);
}
