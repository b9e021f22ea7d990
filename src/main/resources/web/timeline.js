// The time axis: hours since the start, labelled with the site's own wall clock.

const HOUR = 3_600_000;
const STEPS = [1 / 60, 5 / 60, 0.25, 0.5, 1, 2, 3, 6, 12, 24, 48, 168, 336, 720, 1440, 2880, 8760];
const DAY = new Intl.DateTimeFormat('en-GB', { day: 'numeric', month: 'short', timeZone: 'UTC' });

export function timelineOf({ hours, boundaries }) {
  const edges = [0];
  hours.forEach((width) => edges.push(edges.at(-1) + width));

  /** The period that holds a moment. */
  function periodAt(x) {
    let [low, high] = [0, hours.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      [low, high] = edges[middle] <= x + 1e-9 ? [middle, high] : [low, middle - 1];
    }
    return low;
  }

  /** The wall clock in hours since 1970, taken from the nearest boundary so that it follows clock changes. */
  function wall(x) {
    if (!boundaries) return x;
    const t = periodAt(x);
    return Date.parse(`${boundaries[t].slice(0, 19)}Z`) / HOUR + x - edges[t];
  }

  const date = (x) => new Date(Math.round(wall(x) * 3600) * 1000);
  const clock = (x) => (boundaries ? date(x).toISOString().slice(11, 16) : `${Number(x.toFixed(2))} h`);

  return {
    edges,
    periodAt,
    at: (b) => (edges.at(-1) > 24 && boundaries && edges[b] >= 24 ? `${DAY.format(date(edges[b]))} ${clock(edges[b])}` : clock(edges[b])),
    describe: (t) => `${boundaries ? DAY.format(date(edges[t])) : `Period ${t}`}, ${clock(edges[t])} to ${clock(edges[t + 1])}`,
    label: (x) => (boundaries && clock(x) === '00:00' ? DAY.format(date(x)) : clock(x)),
    ticks(from, to, most) {
      const step = STEPS.find((each) => (to - from) / each <= most) ?? STEPS.at(-1);
      const grain = Math.min(step, 24);
      const ticks = [];
      for (let x = from + Math.ceil(wall(from) / grain - 1e-6) * grain - wall(from); x <= to + 1e-6; x += step) {
        const onTheClock = x + Math.round(wall(x) / grain) * grain - wall(x);
        if (onTheClock >= from - 1e-6 && onTheClock <= to + 1e-6) ticks.push(onTheClock);
      }
      return ticks;
    },
  };
}
