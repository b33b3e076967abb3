/** A grid as a Moving AI `.map`. Cell (x, y) has the number `y * width + x`. */
export function mapText(width: number, height: number, isWall: (cell: number) => boolean): string {
  const lines = ['type octile', `height ${height}`, `width ${width}`, 'map'];
  for (let y = 0; y < height; y++) {
    lines.push(Array.from({ length: width }, (_, x) => (isWall(y * width + x) ? '@' : '.')).join(''));
  }
  return `${lines.join('\n')}\n`;
}
