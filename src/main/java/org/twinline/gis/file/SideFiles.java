package org.twinline.gis.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.twinline.InvalidInputException;
import org.twinline.gis.text.Encodings;
import org.twinline.gis.tiff.TiffBytes;
import org.twinline.gis.tiff.TiffDirectory;
import org.twinline.gis.tiff.TiffImage;

/** The files beside a raster that say more about it. Their names may be in either case. */
public final class SideFiles {
  /** A raster that came without its folder. */
  public static final SideFiles NONE = new SideFiles("", Map.of());

  private static final long MOST_BYTES = 256 << 20;
  private static final Pattern STATISTICS =
      Pattern.compile(
          "(?s)<Histograms>.*?</Histograms>|<MDI key=\"STATISTICS_\\w+\">[^<]*</MDI>|</?(?:PAMDataset|PAMRasterBand|Metadata)\\b[^>]*>");

  private final String name;
  private final Map<String, Path> bySuffix;

  private SideFiles(String name, Map<String, Path> bySuffix) {
    this.name = name;
    this.bySuffix = bySuffix;
  }

  public static SideFiles of(Path raster) {
    String name = Objects.toString(raster.getFileName(), "");
    Map<String, Path> found = new TreeMap<>();
    // Only these names are tried, since a folder may be huge or may not be listed.
    for (String suffix : suffixes(name)) {
      for (String base :
          List.of(
              stem(name),
              stem(name).toLowerCase(Locale.ROOT),
              stem(name).toUpperCase(Locale.ROOT))) {
        for (String ending :
            List.of(suffix, suffix.toLowerCase(Locale.ROOT), suffix.toUpperCase(Locale.ROOT))) {
          Path path = raster.resolveSibling(base + ending);
          if (Files.exists(path) && !Files.isDirectory(path)) {
            found.putIfAbsent(suffix.toLowerCase(Locale.ROOT), path);
          }
        }
      }
    }
    return new SideFiles(name, found);
  }

  private static List<String> suffixes(String name) {
    String own = extension(name);
    return Stream.concat(
            Stream.of(own + ".aux.xml", own + ".msk", own + ".aux", ".aux", ".prj", ".tab"),
            worldSuffixes(name))
        .toList();
  }

  private static Stream<String> worldSuffixes(String name) {
    String own = extension(name);
    String brief =
        own.length() > 2 ? own.substring(0, 2) + own.charAt(own.length() - 1) + "w" : ".tfw";
    return Stream.of(brief, own + "w", ".tfw", ".wld");
  }

  private static String stem(String name) {
    return name.replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  private static String extension(String name) {
    return name.substring(stem(name).length());
  }

  /** Returns every side file, since a change to any may change the raster. */
  public List<Path> all() {
    return List.copyOf(bySuffix.values());
  }

  /** Tells whether a file is an {@code .aux.xml} that a GIS wrote merely on showing the raster. */
  public static boolean holdsOnlyStatistics(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".aux.xml")
        && Files.isRegularFile(file)
        && STATISTICS.matcher(text(file)).replaceAll("").isBlank();
  }

  Optional<Path> auxXml() {
    return with(extension(name) + ".aux.xml");
  }

  /** Returns the external mask. It is small, so it is held in memory and no file stays open. */
  Optional<TiffImage> mask() {
    return with(extension(name) + ".msk")
        .map(
            path ->
                new TiffImage(
                    TiffDirectory.allIn(TiffBytes.of("cost: " + path.getFileName(), bytes(path)))
                        .get(0)));
  }

  Optional<Path> prj() {
    return with(".prj");
  }

  Optional<Path> tab() {
    return with(".tab");
  }

  Optional<Path> world() {
    return worldSuffixes(name).flatMap(suffix -> with(suffix).stream()).findFirst();
  }

  /** GDAL reads ERDAS's binary side file where there is no XML one. */
  List<String> warnings() {
    return with(".aux")
        .or(() -> with(extension(name) + ".aux"))
        .filter(aux -> auxXml().isEmpty())
        .stream()
        .map(
            aux ->
                aux.getFileName()
                    + " was not read. If it holds the raster's NoData or CRS, convert the raster with gdal_translate.")
        .toList();
  }

  private Optional<Path> with(String suffix) {
    return Optional.ofNullable(bySuffix.get(suffix.toLowerCase(Locale.ROOT)));
  }

  static String text(Path path) {
    return Encodings.decode(bytes(path));
  }

  private static byte[] bytes(Path path) {
    try {
      if (!Files.isRegularFile(path) || Files.size(path) > MOST_BYTES) {
        throw refusal(path, "is not a side file of a usable size");
      }
      return Files.readAllBytes(path);
    } catch (IOException e) {
      throw refusal(path, "may not be read");
    }
  }

  static InvalidInputException refusal(Path path, String reason) {
    return new InvalidInputException(
        "cost: "
            + path.getFileName()
            + " "
            + reason
            + ". Mend it, or move it away from the raster.");
  }
}
