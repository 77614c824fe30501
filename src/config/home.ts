import { homedir } from 'node:os';

/** Only a shell reads `~`, and people write it everywhere. */
export const withHome = (path: string): string => path.replace(/^~(?=$|[\\/])/, homedir);
