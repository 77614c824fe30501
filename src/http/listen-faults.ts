import type { Config } from '../config.js';

/** Why HOST and PORT cannot be listened on, by the system's error code, each with its fix. */
export const listenFaults = ({ HOST, PORT }: Config) => ({
  EADDRINUSE: `PORT ${PORT} is in use, perhaps by another Portner. Stop that program, or set another PORT.`,
  EACCES: `PORT ${PORT} needs rights that this user lacks. Set a PORT above 1023.`,
  EADDRNOTAVAIL: `HOST is ${HOST}, which is not an address of this machine. Correct or unset it.`,
});
