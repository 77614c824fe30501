export type Labels = Readonly<Record<string, string>>;

export interface Sample {
  labels: Labels;
  value: number;
}

export interface Metric {
  name: string;
  help: string;
  kind: 'counter' | 'gauge';
  read(): Sample[] | Promise<Sample[]>;
}

/** Plain numbers, kept without the Prometheus library so that only a scrape loads it. */
export class Metrics {
  readonly all = new Map<string, Metric>();

  /** Returns the function that counts. */
  counter(name: string, help: string): (labels?: Labels, amount?: number) => void {
    const samples = new Map<string, Sample>();
    this.all.set(name, { name, help, kind: 'counter', read: () => [...samples.values()] });
    return (labels = {}, amount = 1) => {
      const key = Object.values(labels).join('\n');
      const sample = samples.get(key);
      if (sample) sample.value += amount;
      else samples.set(key, { labels, value: amount });
    };
  }

  gauge(name: string, help: string, read: Metric['read']): void {
    this.all.set(name, { name, help, kind: 'gauge', read });
  }
}
