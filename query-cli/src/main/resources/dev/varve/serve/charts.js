// The two drawings: occurrences over time, and over the versions of one series.

function shape(tag, attributes, ...children) {
  const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

/** A step chart from the first occurrence to a little past the last change. */
export function timeline(points, width) {
  const [left, top, bottom, right] = [56, 8, 92, width - 8];
  const times = points.map(point => Date.parse(point.time));
  const start = times[0];
  const span = Math.max((times.at(-1) - start) * 1.06, 86_400_000);
  const peak = Math.max(1, ...points.map(point => point.peak));
  const x = time => left + (right - left) * (time - start) / span;
  const y = count => bottom - (bottom - top) * count / peak;

  const steps = points.map((point, i) => `H${x(times[i])}V${y(point.peak)}V${y(point.count)}`);
  const chart = shape('svg', {viewBox: `0 0 ${width} 112`, role: 'img'},
    shape('title', {}, `Up to ${peak} occurrences at a time`),
    shape('line', {x1: left, x2: right, y1: top, y2: top}),
    shape('path', {d: `M${left},${bottom}${steps.join('')}H${right}V${bottom}Z`}));
  for (const count of [0, peak]) {
    chart.append(shape('text', {x: left - 6, y: y(count) + 4, 'text-anchor': 'end'},
      count.toLocaleString()));
  }
  const ticks = Math.max(2, Math.floor(width / 170));
  for (let tick = 0; tick < ticks; tick++) {
    const time = start + span * tick / ticks;
    const label = new Date(time).toISOString().slice(0, span < 7e8 ? 16 : 10).replace('T', ' ');
    chart.append(
      shape('line', {x1: x(time), x2: x(time), y1: bottom, y2: bottom + 5}),
      shape('text', {x: x(time), y: bottom + 17}, label));
  }
  return chart;
}

/** A bar for each run of versions, as high as its count, linked to its first version. */
export function strip(series, linkTo) {
  const peak = Math.max(...series.runs.map(run => run.count));
  const unit = 1000 / series.versions;
  const bars = series.runs.map(run => {
    const height = Math.max(2, 16 * run.count / peak);
    return shape('a', {href: linkTo(run.position), tabindex: -1},
      shape('rect', {x: run.position * unit, width: Math.max(3, run.versions * unit),
                     y: 16 - height, height},
        shape('title', {}, `${run.count} in ${run.label}`)));
  });
  return shape('svg', {class: 'strip', viewBox: '0 0 1000 16', preserveAspectRatio: 'none',
                       'aria-hidden': true}, ...bars);
}
