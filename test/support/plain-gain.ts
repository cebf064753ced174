/** The gain in dB straight from its definition, sharing no code with the library. */
export function plainGainDb(sos, frequency, fs) {
  const angle = (2 * Math.PI * frequency) / fs;
  const size = (c0, c1, c2) => Math.hypot(c1 + (c0 + c2) * Math.cos(angle), (c0 - c2) * Math.sin(angle));
  return sos.reduce((sum, [b0, b1, b2, a0, a1, a2]) => sum + 20 * Math.log10(size(b0, b1, b2) / size(a0, a1, a2)), 0);
}

/** A mask's edges, and a grid that is dense around them. */
export function gridOver({ pass, stop }, fs, count = 600) {
  const edges = [...pass, ...stop];
  const spread = (end) => Array.from({ length: count + 1 }, (_, index) => (end * index) / count);
  return [...edges, ...spread(fs / 2), ...spread(Math.min(fs / 2, 2 * Math.max(...edges)))];
}

/** By how many dB a design leaves its mask on that grid. */
export function plainExcessDb({ sos, fs, mask, band }) {
  const inside = (edges, frequency) =>
    edges.length === 1 ? frequency <= edges[0] : frequency >= edges[0] && frequency <= edges[1];
  const outside = (edges, frequency) => edges.includes(frequency) || !inside(edges, frequency);
  const [passes, stops] = band === 'lowpass' || band === 'bandpass' ? [inside, outside] : [outside, inside];
  return Math.max(
    ...gridOver(mask, fs).flatMap((frequency) => {
      const gain = plainGainDb(sos, frequency, fs);
      return [
        stops(mask.stop, frequency) ? gain + mask.attenuation : gain,
        passes(mask.pass, frequency) ? -mask.ripple - gain : -Infinity,
      ];
    }),
  );
}
