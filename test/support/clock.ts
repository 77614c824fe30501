/** Runs at normal speed from wherever it was last set. */
export class StageClock {
  offset = 0;
  now = () => Date.now() + this.offset;

  set(instant: string | number) {
    this.offset = new Date(instant).getTime() - Date.now();
  }
}
