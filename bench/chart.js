const WIDTH = 720;
const LEFT = 190;
const TOP = 62;
const STEP = 28;
const LONGEST = WIDTH - LEFT - 70;

/** A bar chart of speeds. It brings its own background, since a page's theme needn't be the system's. */
export function barChart(bars, title, subtitle) {
  const sorted = bars.filter(({ speed }) => speed > 0).sort((a, b) => b.speed - a.speed);
  const height = TOP + sorted.length * STEP + 12;
  const drawn = sorted.map(({ label, speed, isOurs }, index) => {
    const y = TOP + index * STEP;
    const length = Math.max(1, Math.round((LONGEST * speed) / sorted[0].speed));
    return [
      `<text x="${LEFT - 10}" y="${y + 15}" text-anchor="end">${isOurs ? 'csvmend ' : ''}${label}</text>`,
      `<rect x="${LEFT}" y="${y}" width="${length}" height="20" rx="2" fill="${isOurs ? '#2f81f7' : '#8b949e'}"/>`,
      `<text x="${LEFT + length + 8}" y="${y + 15}">${speed.toFixed(0)}</text>`,
    ].join('');
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="system-ui, sans-serif" font-size="13">
<title>${title}</title>
<style>.card{fill:#fff}text{fill:#1f2328}@media (prefers-color-scheme:dark){.card{fill:#0d1117}text{fill:#e6edf3}}</style>
<rect class="card" width="${WIDTH}" height="${height}" rx="8" fill="#fff"/>
<text x="16" y="26" font-size="15" font-weight="600">${title}</text>
<text x="16" y="45">${subtitle}</text>
${drawn.join('\n')}
</svg>
`;
}
