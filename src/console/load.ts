import { useEffect, useState } from 'preact/hooks';
import { refusals, request, revision, send } from './api.js';
import { useStore } from './store.js';

export interface Loading<T> {
  data?: T;
  /** Any `data` beside it is from before the failure. */
  error?: unknown;
  /** `data` belongs to an earlier key, and the new is on its way. */
  stale?: boolean;
  /** An answer is on its way, for a new key or after a change. */
  busy?: boolean;
}

/** Loads when `key` changes and after every change. What is there stays meanwhile, so that the page keeps still. */
export function useLoad<T>(key: string, load: () => Promise<T>, round = 0): Loading<T> {
  const [state, setState] = useState<Loading<T> & { key?: string; turn?: string }>({});
  const turn = `${useStore(revision)}.${round}`;
  useEffect(() => {
    let wanted = true;
    load().then(
      (data) => wanted && setState({ key, turn, data }),
      (error) => wanted && setState((old) => ({ key, turn, error, data: old.key === key ? old.data : undefined })),
    );
    return () => {
      wanted = false;
    };
  }, [key, turn]);
  return state.key === key ? { ...state, busy: state.turn !== turn } : { data: state.data, stale: true, busy: true };
}

export const useGet = <T>(path: string): Loading<T> => useLoad(path, () => request<T>('GET', path));

/** Loads who the person is or what they may do, and does so again after a refusal. */
export const useRights = <T>(path: string): Loading<T> => useLoad(path, () => send<T>('GET', path), useStore(refusals));

/** The value, once it has stopped changing: for searching while someone types. */
export function useSettled<T>(value: T): T {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), 250);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}
