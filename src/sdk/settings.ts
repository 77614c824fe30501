import type { Policy } from '../access/policy.js';
import { bothLanguages, type Text, type Words } from '../language.js';

export interface SettingDeclaration<Value = unknown> {
  /** What people type for it, and what the console shows. */
  label: Text;
  /** What it does and what may be given, with an example. */
  help: Text;
  default: Value;
  /** A value for help to show. */
  example?: string;
  /** The label is plain enough without the skill's name: `set persona to …`. */
  standsAlone?: boolean;
  /** Undefined for text that is no such value. The value must be JSON. */
  read(text: string): Value | undefined;
  /** Text that `read` takes back. */
  show(value: Value): string;
}

/** A setting as it is read back, in both languages. */
export interface Setting<Value = unknown> extends SettingDeclaration<Value> {
  label: Words;
  help: Words;
}

type Values<Declared> = {
  [Key in keyof Declared]: Declared[Key] extends SettingDeclaration<infer Value> ? Value : never;
};

export interface Settings<Declared extends Record<string, SettingDeclaration> = Record<string, Setting>> {
  skill: string;
  declared: { [Key in keyof Declared]: Declared[Key] & { label: Words; help: Words } };
  /** A server's values, defaults filled in. */
  of(policy: Policy): Values<Declared>;
}

/** A skill's settings for each server. They are the owner's to change, who can hand that out as `config:<skill>`. */
export function defineSettings<Declared extends Record<string, SettingDeclaration>>(
  skill: string,
  declared: Declared,
): Settings<Declared> {
  const defaults = Object.fromEntries(Object.entries(declared).map(([key, setting]) => [key, setting.default]));
  const worded = Object.entries(declared).map(([key, setting]) => [
    key,
    { ...setting, label: bothLanguages(setting.label ?? key), help: bothLanguages(setting.help ?? '') },
  ]);
  return {
    skill,
    declared: Object.fromEntries(worded),
    of: (policy) => ({ ...defaults, ...policy.settings[skill] }) as Values<Declared>,
  };
}
