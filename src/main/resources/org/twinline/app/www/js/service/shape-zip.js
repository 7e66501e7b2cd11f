// Unpacks the small zip in which GeoServer sends a Shapefile.

const PART = /\.(shp|shx|dbf|prj)$/;

/** Returns the Shapefile's parts by their endings. The offsets are those of the zip format's central directory. */
export async function shapefileParts(bytes) {
  const view = new DataView(bytes.buffer);
  const [short, long] = [(at) => view.getUint16(at, true), (at) => view.getUint32(at, true)];
  const end = bytes.length - 22;
  const parts = {};
  for (let at = long(end + 16); at < end; at += 46 + short(at + 28) + short(at + 30) + short(at + 32)) {
    const [, ending] = new TextDecoder().decode(bytes.subarray(at + 46, at + 46 + short(at + 28))).match(PART) ?? [];
    const header = long(at + 42);
    const start = header + 30 + short(header + 26) + short(header + 28);
    const packed = new Blob([bytes.subarray(start, start + long(at + 20))]).stream();
    if (ending) {
      parts[ending] = await new Response(packed.pipeThrough(new DecompressionStream('deflate-raw'))).blob();
    }
  }
  return parts;
}
