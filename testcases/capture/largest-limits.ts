/** All that an adapter allows, to ask for as `requiredLimits`. */
export function largestLimits({ limits }: GPUAdapter): Record<string, number> {
  const largest: Record<string, number> = {};
  for (const name in limits) {
    const limit = limits[name as keyof GPUSupportedLimits];
    if (typeof limit === 'number') largest[name] = limit;
  }
  return largest;
}
