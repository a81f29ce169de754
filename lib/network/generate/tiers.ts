/** Coordinates that draw consecutive runs of nodes as rows, the first run on top. */
export function tierCoordinates(tierSizes: readonly number[]): Float64Array {
  const coordinates = new Float64Array(2 * tierSizes.reduce((sum, size) => sum + size));
  let cursor = 0;
  tierSizes.forEach((size, tier) => {
    for (let place = 0; place < size; place++) {
      coordinates[cursor++] = (2 * (place + 0.5)) / size;
      coordinates[cursor++] = 1 - tier / (tierSizes.length - 1);
    }
  });
  return coordinates;
}
