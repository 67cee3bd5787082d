import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const SIZE = 1000;
const RIDGES = 7;

/** The sky's top, the horizon, the sun and the nearest ridge. */
const PALETTES = [
  ["#27405a", "#f2c9a0", "#fff1d6", "#101d2b"],
  ["#8fb0bd", "#f4ece0", "#c8552d", "#1d3540"],
  ["#2b2440", "#d98f88", "#fbe3cf", "#171326"],
  ["#0d1b26", "#4f7f8c", "#e9f2ef", "#060e14"],
  ["#c9d3cf", "#f6efdc", "#e3a93c", "#27382f"],
] as const;

/** Writes each token's picture and metadata. The same id always gives the same picture. */
export function drawArtwork(folder: string, count: number): void {
  mkdirSync(folder, { recursive: true });
  for (let id = 1; id <= count; id++) {
    writeFileSync(join(folder, `${id}.svg`), draw(id));
    writeFileSync(join(folder, `${id}.json`), JSON.stringify({ name: `Range #${id}`, image: `${id}.svg` }));
  }
}

function draw(id: number): string {
  const random = randomFrom(id);
  const [zenith, horizon, sun, near] = PALETTES[(id - 1) % PALETTES.length] ?? PALETTES[0];
  const gradient = (name: string, top: string, bottom: string): string =>
    `<linearGradient id="${name}" x2="0" y2="1"><stop stop-color="${top}"/><stop offset=".75" stop-color="${bottom}"/></linearGradient>`;

  const ridges = Array.from({ length: RIDGES }, (_, ridge) => {
    const depth = (ridge + 1) / RIDGES;
    const colour = blend(blend(horizon, zenith, 0.4), near, depth ** 1.2);
    const points = skyline(random, 430 + ridge * 72, 250 - ridge * 14).map(
      (y, at, all) => `${Math.round((at * SIZE) / (all.length - 1))},${Math.round(y)}`,
    );
    return `${gradient(`r${ridge}`, colour, blend(colour, horizon, 0.55 * (1 - depth)))}<polygon fill="url(#r${ridge})" points="0,${SIZE} ${points.join(" ")} ${SIZE},${SIZE}"/>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${SIZE}" height="${SIZE}" viewBox="0 0 ${SIZE} ${SIZE}">`,
    `${gradient("sky", zenith, horizon)}<rect width="${SIZE}" height="${SIZE * 0.7}" fill="url(#sky)"/>`,
    `<circle cx="${Math.round(250 + random() * 500)}" cy="${Math.round(230 + random() * 90)}" r="${Math.round(55 + random() * 50)}" fill="${sun}"/>`,
    ...ridges,
    "</svg>",
  ].join("");
}

/** Heights along a ridge: each pass moves the midpoints by less than the pass before. */
function skyline(random: () => number, base: number, roughness: number): number[] {
  let heights = [0, 0, 0].map(() => base + (random() - 0.5) * roughness * 0.7);
  for (let spread = roughness * 0.8; heights.length < 200; spread *= 0.54) {
    heights = heights.flatMap((height, at, all) =>
      at ? [(height + (all[at - 1] ?? 0)) / 2 + (random() - 0.5) * spread, height] : [height],
    );
  }
  return heights;
}

function blend(from: string, to: string, share: number): string {
  const channel = (colour: string, at: number): number => Number.parseInt(colour.slice(at, at + 2), 16);
  const mixed = [1, 3, 5].map((at) => Math.round(channel(from, at) * (1 - share) + channel(to, at) * share));
  return `#${mixed.map((level) => level.toString(16).padStart(2, "0")).join("")}`;
}

function randomFrom(seed: number): () => number {
  let state = (seed * 48_271 * 7919) % 2_147_483_647;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}
