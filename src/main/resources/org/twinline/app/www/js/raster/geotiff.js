// Reads the first band of a GeoTIFF for display, thinned to a size that a browser can draw.

export const LONGEST_SIDE = 2048;

const CELLS_PER_READ = 4_000_000;
const MASK_IMAGE = 4;
const PIXEL_IS_POINT = 2;
const GEOGRAPHIC = 2;
const USER_DEFINED = 32767;

/**
 * Returns `costs`, a grid of `cols` by `rows` with NaN for barriers, which is `blank` if the cells cannot be
 * decoded here; `matrix`, which takes that grid to the raster's coordinates in the order of a canvas transform; and facts about the file.
 */
export async function readRaster(blob, name, job) {
  try {
    const tiff = await GeoTIFF.fromBlob(blob);
    const image = await tiff.getImage();
    const size = [image.getWidth(), image.getHeight()];
    const [cols, rows] = size.map((side) => Math.ceil(side * Math.min(1, LONGEST_SIDE / Math.max(...size))));
    const [a, b, c, d, e, f] = cellMatrix(image);
    const [across, down] = [size[0] / cols, size[1] / rows];
    const matrix = [a * across, b * across, c * down, d * down, e, f];
    const toWorld = ([col, row]) => [e + matrix[0] * col + matrix[2] * row, f + matrix[1] * col + matrix[3] * row];
    const outline = [
      [0, 0],
      [cols, 0],
      [cols, rows],
      [0, rows],
      [0, 0],
    ].map(toWorld);
    // The server reads more encodings than the page, and it is the judge of whether a file is sound.
    const drawn = await readCosts(tiff, image, (from, band) => thin(from, band, cols, rows, job)).catch(() =>
      job.signal.throwIfAborted(),
    );
    const costs = drawn ?? new Float32Array(cols * rows).fill(1);
    const cell = Math.min(Math.hypot(a, b), Math.hypot(c, d));
    const blank = !drawn;
    return { size, cols, rows, costs, blank, matrix, toWorld, outline, cell, ...crs(image.getGeoKeys() ?? {}) };
  } catch (error) {
    throw new Error(`${name} cannot be read as a GeoTIFF: ${error.message ?? error}`, { cause: error });
  }
}

function crs(keys) {
  const geographic = keys.GTModelTypeGeoKey === GEOGRAPHIC;
  const code = geographic ? keys.GeographicTypeGeoKey : keys.ProjectedCSTypeGeoKey;
  return { geographic, code: code && code !== USER_DEFINED ? `EPSG:${code}` : undefined };
}

function cellMatrix(image) {
  const { ModelTransformation: full, ModelPixelScale: scale, ModelTiepoint: tiepoint } = image.fileDirectory;
  if (!full && !(scale && tiepoint)) {
    throw new Error('it does not say where it lies. Georeference it first.');
  }
  const [a, b, c, d, e, f] = full
    ? [full[0], full[4], full[1], full[5], full[3], full[7]]
    : [
        scale[0],
        0,
        0,
        -Math.abs(scale[1]),
        tiepoint[3] - tiepoint[0] * scale[0],
        tiepoint[4] + tiepoint[1] * Math.abs(scale[1]),
      ];
  const shift = image.getGeoKeys()?.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0.5 : 0;
  return [a, b, c, d, e - shift * (a + c), f - shift * (b + d)];
}

async function readCosts(tiff, image, read) {
  const samples = await read(image, 0);
  const mask = await readMask(tiff, image, read);
  const declared = image.getGDALNoData();
  const noData =
    declared !== null && image.getArrayForSample(0, 0) instanceof Float32Array ? Math.fround(declared) : declared;
  const { SCALE: scale = 1, OFFSET: offset = 0 } = image.getGDALMetadata(0) ?? {};
  return new Float32Array(samples.length).map((_, i) => {
    const cost = samples[i] * scale + Number(offset);
    return samples[i] === noData || mask?.[i] === 0 || cost < 0 || cost === Infinity ? NaN : cost;
  });
}

async function readMask(tiff, image, read) {
  if (image.fileDirectory.ExtraSamples?.at(-1) > 0) {
    return read(image, image.getSamplesPerPixel() - 1);
  }
  for (let i = 1; i < (await tiff.getImageCount()); i++) {
    const other = await tiff.getImage(i);
    if (other.fileDirectory.NewSubfileType === MASK_IMAGE) {
      return read(other, 0);
    }
  }
  return undefined;
}

/** Reads a few rows at a time, so that a huge raster is never in memory whole. */
async function thin(image, band, cols, rows, { signal, report }) {
  const [width, height] = [image.getWidth(), image.getHeight()];
  const stride = image.getTileHeight() * Math.ceil(CELLS_PER_READ / width / image.getTileHeight());
  const nearest = (index, from, to) => Math.floor(((index + 0.5) * to) / from);
  const samples = new Float64Array(cols * rows);
  for (let top = 0, row = 0; top < height; top += stride) {
    signal.throwIfAborted();
    report('Reading the raster', (100 * top) / height);
    const bottom = Math.min(height, top + stride);
    const [strip] = await image.readRasters({ window: [0, top, width, bottom], samples: [band] });
    for (; row < rows && nearest(row, rows, height) < bottom; row++) {
      const first = (nearest(row, rows, height) - top) * width;
      for (let col = 0; col < cols; col++) {
        samples[row * cols + col] = strip[first + nearest(col, cols, width)];
      }
    }
  }
  return samples;
}
