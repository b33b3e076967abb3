/** Outlines to add to a path, so that many are drawn at once. */

export function addDot(path: Path2D, x: number, y: number, radius: number): Path2D {
  path.moveTo(x + radius, y);
  path.arc(x, y, radius, 0, 2 * Math.PI);
  return path;
}

/** A dart with its middle at (x, y), which points along (alongX, alongY). */
export function addArrowhead(path: Path2D, x: number, y: number, alongX: number, alongY: number, size: number): Path2D {
  const stretch = size / Math.hypot(alongX, alongY);
  const [forwardX, forwardY] = [alongX * stretch, alongY * stretch];
  path.moveTo(x + forwardX, y + forwardY);
  path.lineTo(x - forwardX - 0.6 * forwardY, y - forwardY + 0.6 * forwardX);
  path.lineTo(x - 0.5 * forwardX, y - 0.5 * forwardY);
  path.lineTo(x - forwardX + 0.6 * forwardY, y - forwardY - 0.6 * forwardX);
  path.lineTo(x + forwardX, y + forwardY);
  return path;
}

export function addCross(path: Path2D, x: number, y: number, size: number): Path2D {
  path.addPath(new Path2D(`M${x - size} ${y - size}l${2 * size} ${2 * size}m0 ${-2 * size}l${-2 * size} ${2 * size}`));
  return path;
}
