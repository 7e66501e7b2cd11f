package org.twinline.gis.file;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.twinline.InvalidInputException;
import org.twinline.gis.crs.CrsReader;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.text.Dom;
import org.twinline.gis.text.Literals;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** What GDAL notes about a raster in XML: in a TIFF's own tag, or in an {@code .aux.xml} file. */
record GdalMetadata(String source, List<Element> top) {
  static final GdalMetadata NONE = new GdalMetadata("", List.of());

  static GdalMetadata in(SideFiles side) {
    return side.auxXml()
        .map(path -> of(path.getFileName().toString(), SideFiles.text(path)))
        .orElse(NONE);
  }

  /** Errors name {@code source}. */
  static GdalMetadata of(String source, String xml) {
    if (xml.isBlank()) {
      return NONE;
    }
    try {
      String legal = xml.strip().replaceAll("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F]", " ");
      Element root = Dom.parseWithoutNamespaces(new InputSource(new StringReader(legal)));
      return new GdalMetadata(source, Dom.children(root));
    } catch (SAXException | IOException e) {
      throw new InvalidInputException(
          "cost: "
              + source
              + " is not well-formed XML, and may hold the raster's NoData, scale or CRS. Mend or remove it.");
    }
  }

  /** Returns a number of a band, from 0, by its name in an {@code .aux.xml}, such as Scale. */
  Optional<Double> number(int band, String name) {
    return text(band, name).map(text -> number(source + ": " + name, text));
  }

  /** Returns the unit of a band, from 0. Files made from netCDF have it among their metadata. */
  Optional<String> unit(int band) {
    Stream<Element> items =
        Stream.of(
                named(top, "Item").filter(item -> item.getAttribute("sample").matches("|" + band)),
                ofBand(band).flatMap(one -> elements(one.getElementsByTagName("MDI"))),
                inside("Metadata", "MDI"))
            .flatMap(elements -> elements)
            .filter(
                item ->
                    (item.getAttribute("name") + item.getAttribute("key"))
                        .matches("(?i)((z|vertical|elevation|height)_?)?units?"));
    return text(band, "UnitType").or(() -> first(items));
  }

  private Stream<Element> ofBand(int band) {
    return named(top, "PAMRasterBand")
        .filter(one -> one.getAttribute("band").equals(Integer.toString(band + 1)));
  }

  boolean isAlpha(int band) {
    return text(band, "ColorInterp").filter("alpha"::equalsIgnoreCase).isPresent();
  }

  private Optional<String> text(int band, String name) {
    Stream<Element> inTag =
        named(top, "Item")
            .filter(
                item ->
                    item.getAttribute("sample").equals(Integer.toString(band))
                        && item.getAttribute("role").equalsIgnoreCase(name));
    Stream<Element> inFile = ofBand(band).flatMap(one -> named(Dom.children(one), name));
    return first(Stream.concat(inTag, inFile));
  }

  /** Tells whether NoData is a combination of values in all the bands. */
  boolean hasNoDataColour() {
    return first(
            Stream.concat(named(top, "Item"), inside("Metadata", "MDI"))
                .filter(
                    item ->
                        (item.getAttribute("name") + item.getAttribute("key"))
                            .equals("NODATA_VALUES")))
        .isPresent();
  }

  Optional<AffineTransform> toWorld() {
    if (Stream.concat(named(top, "GCPList"), inside("Metadata", "SourceGCPs"))
        .findAny()
        .isPresent()) {
      throw GeoTiff.placedByControlPoints();
    }
    return first(named(top, "GeoTransform")).map(this::geoTransform);
  }

  Optional<CoordinateReferenceSystem> crs() {
    return crsText().map(text -> RasterCrs.read(source, () -> read(text)));
  }

  /** ArcGIS keeps the CRS in a place of its own. */
  Optional<String> crsText() {
    return first(Stream.concat(named(top, "SRS"), inside("Metadata", "WKT")));
  }

  private CoordinateReferenceSystem read(String text) {
    CoordinateReferenceSystem crs = CrsReader.read(text);
    boolean asListed =
        named(top, "SRS")
            .anyMatch(srs -> srs.getAttribute("dataAxisToSRSAxisMapping").startsWith("1,2"));
    return asListed && CrsReader.isNorthFirst(text) ? Geodesy.swapped(crs) : crs;
  }

  /** Reads a number as C prints it, NaN and infinity included. */
  static double number(String what, String text) {
    return text.matches("(?i)[+-]?(nan|inf(inity)?|1\\.#\\w+)")
        ? Double.NaN
        : Literals.number("cost: " + what, text.replace(',', '.'));
  }

  private AffineTransform geoTransform(String text) {
    double[] terms =
        Pattern.compile("[,\\s]+")
            .splitAsStream(text)
            .mapToDouble(one -> number(source + ":", one))
            .toArray();
    if (terms.length != 6) {
      throw new InvalidInputException(
          "cost: the GeoTransform in " + source + " must have six numbers.");
    }
    return new AffineTransform(terms[1], terms[4], terms[2], terms[5], terms[0], terms[3]);
  }

  private Stream<Element> inside(String outer, String name) {
    return named(top, outer).flatMap(one -> elements(one.getElementsByTagName(name)));
  }

  private static Optional<String> first(Stream<Element> elements) {
    return elements
        .map(element -> element.getTextContent().strip())
        .filter(text -> !text.isEmpty())
        .findFirst();
  }

  private static Stream<Element> named(List<Element> elements, String name) {
    return elements.stream().filter(element -> element.getTagName().equalsIgnoreCase(name));
  }

  private static Stream<Element> elements(NodeList nodes) {
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i));
  }
}
