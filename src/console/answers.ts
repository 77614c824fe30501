import type { Assignment, Mapping, Route, Rule, ScopeKind, Visibility } from '../access/policy.js';
import type { Role } from '../access/roles.js';
import type { Words } from '../language.js';
import type { Named } from './people.js';

// The `data` that actions answer with, as far as the pages read it. Texts are in Discord's markdown.

export interface Cell {
  role: Role;
  /** It comes from anything but an assignment in this very channel. */
  inherited: boolean;
  /** Where the assignment lies, if one gives the role. */
  assignedIn?: ScopeKind;
  expiresAt: number | null;
}

export interface GridRow extends Named {
  present: boolean;
  serverRole: Role;
  roles: Partial<Record<string, Cell>>;
}

export interface Proposal {
  id: number;
  channelId: string;
  /** The channel's private thread that it was made in. */
  thread?: Named;
  authorId: string | null;
  text: string;
  action: string | null;
  createdAt: number;
  inFavour: number;
  against: number;
}

export interface Occurrence {
  id: string;
  title: string;
  start: string;
  end: string;
  allDay: boolean;
}

export interface Remembered {
  number: number;
  fact: string;
  userName: string;
  at: string;
}

export interface Amounts {
  requests: number;
  pictures: number;
  inputTokens: number;
  outputTokens: number;
}

export interface AuditRow {
  id: string;
  at: number;
  userId: string;
  askerId: string | null;
  channelId: string | null;
  /** A private thread's own id, else the channel's. */
  seenIn: string | null;
  action: string;
  via: 'typed' | 'slash' | 'button' | 'model' | 'console';
  roleHeld: Role;
  roleNeeded: Role;
  outcome: 'allowed' | 'refused' | 'invalid' | 'asked to confirm' | 'failed';
  reason: string;
  detail: string | null;
  support: boolean;
}

export interface SkillState {
  name: string;
  offIn: ScopeKind[];
  confinedTo: string[] | null;
}

interface Memories {
  memories: Remembered[];
  page?: number;
  pages?: number;
}

interface Target {
  permission: string;
  action?: string;
  locked: boolean;
}

export interface Answers {
  'roles.grid': { people: GridRow[]; page: number; pages: number; total: number };
  'roles.check': {
    user: Named;
    role: Role;
    source: string;
    permissions: { permission: string; allowed: boolean; reason: string }[];
  };
  'roles.policy': {
    serverAdmins: Assignment[];
    defaultRole: Role;
    usesDiscordPermissions: boolean;
    mappings: Mapping[];
    rules: (Rule & { words: string })[];
    targets: { permissions: Target[]; actions: Target[]; skills: string[] };
  };
  'proposals.queue': { proposals: Proposal[]; page: number; pages: number };
  'calendar.month': { from: string; zone: string; events: Occurrence[] };
  'memory.list': Memories;
  'memory.recall': Memories;
  'assistant.usage': {
    today: Amounts;
    total: Amounts;
    caps: { requests: number; pictures: number };
    days: (Amounts & { day: string })[];
    people: (Amounts & { userId: string })[];
  };
  'audit.list': { rows: AuditRow[]; next?: string };
  'server.skills': { skills: SkillState[] };
  'server.channels': {
    routes: Partial<Record<Route, string>>;
    confidential: string[];
    visibility: Record<string, Visibility>;
  };
  [settings: `${string}.settings`]: { settings: { key: string; label: Words; help: Words; value: string }[] };
}
