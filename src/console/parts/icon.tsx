const PATHS = {
  grid: 'M4 4h16v16H4zM4 10h16M4 15h16M10 4v16',
  rules: 'M12 3l8 3v6c0 4.5-3.5 7.5-8 9-4.5-1.5-8-4.5-8-9V6zM9 12l2 2 4-4',
  search: 'M11 4a7 7 0 1 0 0 14 7 7 0 0 0 0-14M16 16l5 5',
  inbox: 'M4 13l2.5-8h11L20 13v6H4zM4 13h5l1 2.5h4l1-2.5h5',
  calendar: 'M4 6h16v14H4zM4 11h16M8 3v5M16 3v5',
  bookmark: 'M6 4h12v17l-6-4-6 4z',
  blocks: 'M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM17 14v6M14 17h6',
  chart: 'M5 20v-7M12 20V4M19 20V9',
  list: 'M9 6h11M9 12h11M9 18h11M4 6h1M4 12h1M4 18h1',
  sliders: 'M4 7h16M4 17h16M9 4v6M15 14v6',
  crown: 'M4 18L3 7l5.5 4L12 5l3.5 6L21 7l-1 11z',
  pulse: 'M3 12h4l3-8 4 16 3-8h4',
  servers: 'M4 4h16v7H4zM4 13h16v7H4zM8 7.5h1M8 16.5h1',
  person: 'M12 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8M4 21c0-4 4-6 8-6s8 2 8 6',
  clock: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M12 7v5l3 2',
  yes: 'M5 13l4 4L19 7',
  no: 'M6 6l12 12M18 6L6 18',
  plus: 'M12 5v14M5 12h14',
  back: 'M15 5l-7 7 7 7',
  forward: 'M9 5l7 7-7 7',
  download: 'M12 4v11M7 11l5 5 5-5M5 20h14',
  warning: 'M12 4l9 16H3zM12 10v4M12 17v.5',
  menu: 'M4 7h16M4 12h16M4 17h16',
};

export type IconName = keyof typeof PATHS;

export const Icon = ({ name }: { name: IconName }) => (
  <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
    <path d={PATHS[name]} />
  </svg>
);
