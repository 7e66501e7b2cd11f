package org.twinline.app.vector;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.FileUtils;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.twinline.app.io.Features;
import org.twinline.app.io.GdalTool;
import org.twinline.app.io.Scratch;
import org.twinline.gis.crs.UnusableCrsException;

/**
 * Reads what our own readers refuse, by having ogr2ogr make a GeoPackage of it.
 *
 * @param searchPath where to look for the program, or null if it must not be used
 * @param patience how long it may take, besides a second for each megabyte
 */
record OgrConversion(@Nullable String searchPath, Duration patience) {
  /** Unless it is told not to, GDAL leaves a .gfs file beside GML. */
  private static final List<String> OPTIONS =
      List.of(
          ("-f GPKG -dim XY -nlt CONVERT_TO_LINEAR -oo WRITE_GFS=NO -lco SPATIAL_INDEX=NO -lco FID="
                  + GeoPackageReader.CONVERTED_ID)
              .split(" "));

  /** GDAL's quick index of OpenStreetMap's nodes takes only ids that are positive and rise. */
  private static final List<String> ANY_OSM_IDS =
      List.of("--config", "OSM_USE_CUSTOM_INDEXING", "NO");

  /** The drivers whose files only say where else to look: other files, servers or programs. */
  private static final String INDIRECT_DRIVERS =
      "OGR_VRT,VRT,GDALG,GTI,WFS,OAPIF,OGCAPI,CSW,GMLAS,HTTP,GPSBabel,WMS,WMTS,WCS,STACIT,STACTA";

  /** No proxy at all: curl rejects it, and so fails before it opens any connection. */
  private static final String NO_NETWORK = "offline://";

  /** Converts nothing, and does not advise installing GDAL. */
  static final OgrConversion NEVER = new OgrConversion(null, Duration.ZERO);

  static OgrConversion installed() {
    return new OgrConversion(System.getenv().getOrDefault("PATH", ""), Duration.ofMinutes(1));
  }

  /** Refuses with both reasons, ours and GDAL's. */
  SimpleFeatureCollection read(LayerPath path, Unreadable why) throws IOException {
    if (why.kind() == Unreadable.Kind.REFUSED
        || !(Files.isRegularFile(path.file()) || Files.isDirectory(path.file()))) {
      throw why;
    }
    if (searchPath == null) {
      throw Unreadable.refused(
          why.getMessage() + ". Convert it to a GeoPackage of plain lines or polygons");
    }
    GdalTool tool =
        GdalTool.find("ogr2ogr", searchPath)
            .orElseThrow(
                () ->
                    Unreadable.refused(
                        why.getMessage()
                            + ". Convert it to a GeoPackage, or install GDAL's ogr2ogr, which is then tried"));
    if (OsmXml.isOne(path.head())) {
      return readOsm(tool, path, why);
    }
    SimpleFeatureCollection features;
    try {
      features = convert(tool, path, why, List.of());
    } catch (UnusableCrsException unusable) {
      Unreadable reason = Unreadable.crs(unusable);
      features = convert(tool, path, reason, List.of("-t_srs", "EPSG:4326"));
      Features.doubt(features, reason.getMessage() + ", so ogr2ogr took its vertices to lon/lat");
    }
    if (why.kind() == Unreadable.Kind.DAMAGED) {
      if (DataUtilities.list(features).stream().allMatch(one -> one.getDefaultGeometry() == null)) {
        throw why;
      }
      Features.doubt(
          features,
          "was read through ogr2ogr. Twinline's own reader says that it " + why.getMessage());
    }
    return features;
  }

  private SimpleFeatureCollection readOsm(GdalTool tool, LayerPath path, Unreadable why)
      throws IOException {
    try (Scratch scratch = new Scratch()) {
      Path copy = scratch.file("ordered.osm");
      Optional<String> losses = OsmXml.rewrite(path.file(), copy);
      SimpleFeatureCollection features = convert(tool, path.withFile(copy), why, ANY_OSM_IDS);
      losses.ifPresent(doubt -> Features.doubt(features, doubt));
      return features;
    }
  }

  private SimpleFeatureCollection convert(
      GdalTool tool, LayerPath path, Unreadable why, List<String> options) throws IOException {
    // Only the layer that is named is converted, since another may be broken.
    Optional<String> layer = path.layer().filter(name -> name.matches("(?s)[^-@].*"));
    boolean keepIds = true;
    while (true) {
      try (Scratch scratch = new Scratch()) {
        Path copy = scratch.file("layers.gpkg");
        List<String> arguments = new ArrayList<>(OPTIONS);
        arguments.addAll(options);
        arguments.addAll(
            List.of(keepIds ? "-preserve_fid" : "-unsetFid", copy.toString(), source(path)));
        layer.ifPresent(arguments::add);
        Optional<String> error =
            tool.run(
                arguments,
                environment -> confine(environment, path),
                patience.plusSeconds(FileUtils.sizeOf(path.file().toFile()) >> 20));
        if (error.isEmpty()) {
          return readCopy(path.withFile(copy), why);
        }
        if (layer.isPresent() && error.get().contains("fetch requested layer")) {
          // With all of them converted, the error can list the layers.
          layer = Optional.empty();
        } else if (keepIds && error.get().contains("UNIQUE constraint")) {
          keepIds = false;
        } else if (error.get().contains(ANY_OSM_IDS.get(1)) && !options.equals(ANY_OSM_IDS)) {
          return convert(tool, path, why, ANY_OSM_IDS);
        } else {
          throw Unreadable.refused(
              why.getMessage()
                  + ". GDAL cannot convert it: "
                  + error.get().replaceAll("\\.$|\\p{C}", ""));
        }
      }
    }
  }

  /** Where GDAL found no layer of shapes, our own reason says more than that. */
  private static SimpleFeatureCollection readCopy(LayerPath copy, Unreadable why)
      throws IOException {
    try {
      if (!GeoPackageReader.hasFeatures(copy.file())) {
        throw Unreadable.refused(why.getMessage() + ". GDAL finds no shapes in it");
      }
    } catch (SQLException e) {
      throw new IOException(e);
    }
    return GeoPackageReader.read(copy);
  }

  private static String source(LayerPath path) {
    return (path.extension().equals("zip") ? "/vsizip/" : "") + path.file().toAbsolutePath();
  }

  /**
   * GDAL goes by a file's content, so one that is named as KML could be a list of addresses, and
   * even true GML or GeoJSON may name a schema or a CRS on the web. Only a file that is named .vrt
   * is meant to reach further.
   */
  private static void confine(Map<String, String> environment, LayerPath path) {
    if (!path.extension().equals("vrt")) {
      environment.keySet().removeIf("no_proxy"::equalsIgnoreCase);
      environment.put("OGR_SKIP", INDIRECT_DRIVERS);
      environment.put("GDAL_HTTP_PROXY", NO_NETWORK);
      environment.put("GDAL_HTTPS_PROXY", NO_NETWORK);
      environment.put("GML_DOWNLOAD_WFS_SCHEMA", "NO");
      environment.put("GML_DOWNLOAD_SCHEMA", "NO");
    }
  }
}
