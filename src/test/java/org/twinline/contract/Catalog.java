package org.twinline.contract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.UUID;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A workspace of its own in the GeoServer under test. Closing it removes all that it holds. */
final class Catalog implements AutoCloseable {
  static final String ADMIN = "twinline.admin";

  private final Host host = Host.underTest();
  private final String workspace = "contract" + UUID.randomUUID().toString().substring(0, 8);

  Catalog() {
    assertThat(
            post("/rest/workspaces", "<workspace><name>" + workspace + "</name></workspace>")
                .status())
        .isEqualTo(201);
  }

  String workspace() {
    return workspace;
  }

  String rest() {
    return "/rest/workspaces/" + workspace;
  }

  Reply post(String path, String xml) {
    return send("POST", path, "text/xml", xml.getBytes(UTF_8));
  }

  Reply send(String method, String path, String type, byte[] body) {
    byte[] login = System.getProperty(ADMIN).getBytes(UTF_8);
    return Host.send(
        HttpRequest.newBuilder(URI.create(host.url() + path))
            .header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login))
            .header("Content-Type", type)
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body)));
  }

  /** Publishes a GeoTIFF, or a folder of them as a mosaic, and returns its name in WCS. */
  String publish(Path raster) throws IOException {
    String name = raster.getFileName().toString().replace(".tif", "");
    String store = rest() + "/coveragestores/" + name;
    Reply reply =
        Files.isDirectory(raster)
            ? send("PUT", store + "/file.imagemosaic", "application/zip", zip(raster))
            : send("PUT", store + "/file.geotiff", "image/tiff", Files.readAllBytes(raster));
    assertThat(reply.status()).as(reply.text()).isEqualTo(201);
    return workspace + "__" + name;
  }

  private static byte[] zip(Path folder) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes);
        DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        zip.putNextEntry(new ZipEntry(file.getFileName().toString()));
        Files.copy(file, zip);
      }
    }
    return bytes.toByteArray();
  }

  @Override
  public void close() {
    send("DELETE", rest() + "?recurse=true", "text/xml", new byte[0]);
    send("DELETE", "/rest/resource/data/" + workspace, "text/xml", new byte[0]);
  }
}
