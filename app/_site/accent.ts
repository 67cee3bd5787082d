/** Sets the creator's colour, with whichever of black and white reads better on it. */
export function applyAccent(accent: string | undefined): void {
  const channels = /^#(..)(..)(..)$/.exec(accent ?? "")?.slice(1);
  if (!accent || !channels) return;
  // Relative luminance, as WCAG defines it.
  const [red = 0, green = 0, blue = 0] = channels.map((hex) => {
    const level = Number.parseInt(hex, 16) / 255;
    return level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4;
  });
  const luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  document.documentElement.style.setProperty("--accent", accent);
  document.documentElement.style.setProperty("--on-accent", luminance > 0.179 ? "#000000" : "#ffffff");
}
