package org.twinline.app.server;

import com.google.gson.JsonParseException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.twinline.InvalidInputException;
import org.twinline.app.io.GeoJsonReader;
import org.twinline.app.io.Scratch;
import org.twinline.app.io.VectorText;
import org.twinline.gis.file.RasterFile;
import org.twinline.table.InputSize;

/** Turns inline data into the values that a process takes, and frees them after. */
final class Decoder implements AutoCloseable {
  private final List<RasterFile> rasters = new ArrayList<>();
  private final List<Scratch> folders = new ArrayList<>();

  Object decode(ValueType valueType, Execute.Complex input) {
    String mimeType = valueType.mimeType(input.name(), input.mimeType());
    String text = input.text().strip();
    if (valueType == ValueType.LITERAL || text.isEmpty()) {
      return text;
    }
    boolean json = ValueType.isJson(mimeType);
    try {
      if (valueType == ValueType.COVERAGE) {
        return open(input.name(), Files.write(rasterPath(), Base64.getMimeDecoder().decode(text)));
      }
      if (valueType == ValueType.FEATURES) {
        return InputSize.reading(
            input.name(),
            () -> json ? GeoJsonReader.features(text) : GmlReader.features(Xml.parse(text)));
      }
      if (mimeType.endsWith("wkt")) {
        return VectorText.wkt(input.name(), text);
      }
      return json ? GeoJsonReader.geometry(text) : GmlReader.geometry(Xml.parse(text));
    } catch (IllegalArgumentException | JsonParseException | OwsException e) {
      throw new InvalidInputException(
          input.name() + " cannot be read as " + mimeType + ": " + e.getMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (StackOverflowError e) {
      throw new InvalidInputException(input.name() + " is nested too deeply.");
    }
  }

  RasterFile coverage(String name, KeptFiles.Reference reference, KeptFiles kept) {
    return open(name, kept.copy(reference, rasterPath()));
  }

  /** The file has a folder to itself, because the reader takes heed of files that lie beside it. */
  private Path rasterPath() {
    Scratch folder = new Scratch();
    folders.add(folder);
    return folder.file("raster.tif");
  }

  private RasterFile open(String name, Path file) {
    RasterFile raster = RasterFile.openOrRefuse(name, file);
    rasters.add(raster);
    return raster;
  }

  @Override
  public void close() {
    rasters.forEach(RasterFile::close);
    folders.forEach(Scratch::close);
  }
}
