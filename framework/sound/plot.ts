/** Pictures of levels, as SVG. */
import { framesOf, partOf, peakOf, type Audio } from './audio.js';
import { isOverTime, placeOf, type Deviation, type Profile } from './curves.js';

interface Panel {
  title: string;
  /** One for each point. */
  places: string[];
  lines: { colour: string; levels: readonly number[]; isDashed?: boolean }[];
  /** The points to be shaded. */
  marks?: number[];
}

const [WIDTH, HEIGHT, LEFT, TOP, BELOW] = [430, 170, 50, 28, 28];
const [BLUE, ORANGE, SHADE] = ['#1565c0', '#e65100', '#ffcdd2'];
const LOWEST = -100;

const escaped = (text: string): string => text.replace(/[<&]/g, (mark) => `&#${mark.charCodeAt(0)};`);
const text = (x: number, y: number, words: string, more = ''): string =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${more}>${escaped(words)}</text>`;

function draw({ title, places, lines, marks = [] }: Panel): string {
  const all = lines.flatMap(({ levels }) => levels).map((level) => Math.max(LOWEST, level));
  const step = Math.max(...all) - Math.min(...all) > 30 ? 20 : 5;
  const [low, high] = [
    step * Math.floor((Math.min(...all) - 1) / step),
    step * Math.ceil((Math.max(...all) + 1) / step),
  ];
  const pitch = WIDTH / places.length;
  const x = (index: number): number => LEFT + (index + 0.5) * pitch;
  const y = (level: number): number => TOP + (HEIGHT * (high - Math.max(LOWEST, level))) / (high - low);
  const grid = Array.from({ length: (high - low) / step + 1 }, (_, i) => low + i * step);
  return [
    text(LEFT, TOP - 8, title, 'font-weight="bold"'),
    ...marks.map(
      (index) =>
        `<rect x="${x(index) - pitch / 2}" y="${TOP}" width="${pitch}" height="${HEIGHT}" fill="${SHADE}"/>`,
    ),
    ...grid.map(
      (level) =>
        `<path d="M${LEFT} ${y(level)}h${WIDTH}" stroke="#ddd"/>${text(LEFT - 4, y(level) + 4, `${level} dB`, 'text-anchor="end"')}`,
    ),
    ...places.flatMap((place, index) =>
      index % Math.ceil(places.length / 6) === 0
        ? text(x(index), TOP + HEIGHT + 15, place, 'text-anchor="middle"')
        : [],
    ),
    ...lines.map(({ colour, levels, isDashed }) => {
      const points = levels.map((level, index) => `${x(index).toFixed(1)},${y(level).toFixed(1)}`).join(' ');
      return `<polyline points="${points}" fill="none" stroke="${colour}" stroke-width="2"${isDashed ? ' stroke-dasharray="4 3"' : ''}/>`;
    }),
  ].join('');
}

function svgOf(panels: readonly Panel[], legend: string): Buffer {
  const [across, down, columns] = [LEFT + WIDTH + 20, TOP + HEIGHT + BELOW, Math.min(2, panels.length)];
  const [width, height] = [columns * across, Math.ceil(panels.length / columns) * down + 24];
  const placed = panels.map(
    (panel, i) =>
      `<g transform="translate(${(i % columns) * across} ${Math.floor(i / columns) * down})">${draw(panel)}</g>`,
  );
  return Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12">` +
      `<rect width="100%" height="100%" fill="white"/>${placed.join('')}${text(LEFT, height - 8, legend)}</svg>`,
  );
}

/** Both sounds, in the lane that differs most. */
export function plotOfProfiles(expected: Profile, actual: Profile, deviations: readonly Deviation[]): Buffer {
  const laneOf = (curve: string): string | undefined => curve.split(', ')[1];
  const names = Object.keys(actual.levels);
  const lane = laneOf(deviations[0]?.curve ?? names[0] ?? '');
  const panels = names
    .filter((curve) => laneOf(curve) === lane)
    .map((curve) => {
      const levels = actual.levels[curve] ?? [];
      return {
        title: isOverTime(curve) ? `Level over ${curve}` : `Spectrum of the ${curve}`,
        places: levels.map((_, index) => placeOf(curve, index)),
        lines: [
          { colour: BLUE, levels: expected.levels[curve] ?? [] },
          { colour: ORANGE, levels, isDashed: true },
        ],
        marks: deviations.flatMap((one) => (one.curve === curve ? one.index : [])),
      };
    });
  return svgOf(panels, 'Blue: the baseline. Orange, dashed: now. Shaded: beyond the tolerance.');
}

/** Its peaks over time, and the level that was wanted, if any. */
export function plotOfPeaks(audio: Audio, wanted?: number): Buffer {
  const POINTS = 120;
  const step = framesOf(audio) / audio.sampleRate / POINTS;
  const starts = Array.from({ length: POINTS }, (_, i) => i * step);
  const levels = starts.map((from) => Math.min(-LOWEST, peakOf(partOf(audio, from, from + step))));
  const goal =
    wanted === undefined ? [] : [{ colour: BLUE, levels: levels.map(() => wanted), isDashed: true }];
  const panel = {
    title: 'Peak of the output',
    places: starts.map((from) => `${from.toFixed(1)} s`),
    lines: [{ colour: ORANGE, levels }, ...goal],
  };
  return svgOf([panel], wanted === undefined ? '' : 'Blue, dashed: the level in the step.');
}
