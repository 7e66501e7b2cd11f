package org.twinline.document.picture;

import java.awt.AWTError;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.ToIntFunction;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.twinline.InvalidInputException;
import org.twinline.gis.CostCoverage;
import org.twinline.gis.report.ModelReport;
import org.twinline.gis.report.Summary;

/** Draws an answer over its raster, with a legend, as a PNG. */
public final class Picture {
  private static final int MARGIN = 32;

  /** Enough for the legend of six routes; what is not needed is cut off. */
  private static final int TALLEST = 2400;

  private Picture() {}

  /** Refuses before any solving if this Java cannot draw text, as on many slim servers. */
  public static void requireFonts(String flag) {
    try {
      Pen.font(Font.PLAIN, 10).getStringBounds("0", new FontRenderContext(null, false, false));
    } catch (LinkageError | InternalError | AWTError | RuntimeException e) {
      throw new InvalidInputException(
          flag
              + " needs fonts, and Java finds none. On Debian, install fontconfig,"
              + " fonts-dejavu-core and libharfbuzz0b.");
    }
  }

  /** Draws a whole cost raster. The rows of the rules are left out, as there may be hundreds. */
  public static byte[] png(CostCoverage cost, ModelReport report) {
    Summary all = report.summary();
    List<Summary.Row> totals = all.rows().subList(report.rules().size(), all.rows().size());
    return png(Scene.empty(cost), new Summary(all.headline(), totals), "Cost");
  }

  public static byte[] png(Scene scene, Summary summary) {
    return png(scene, summary, Legend.scale(scene.costPer()));
  }

  private static byte[] png(Scene scene, Summary summary, String scale) {
    Viewport view = Viewport.around(scene);
    CostShading shading = new CostShading(scene, view);
    return page(
        view.width() + Legend.WIDTH + 3 * MARGIN,
        TALLEST,
        1,
        canvas -> {
          canvas.translate(view.width() + 2 * MARGIN, MARGIN);
          int legendHeight = new Legend(new Pen(canvas)).draw(summary, scale, scene, shading, view);
          canvas.translate(-view.width() - MARGIN, 0);
          MapDrawing map = new MapDrawing(new Pen(canvas), scene, view);
          map.backdrop(shading);
          map.routes();
          return Math.max(view.height(), legendHeight) + 2 * MARGIN;
        });
  }

  /**
   * Draws on a white page, with {@code sharpness} pixels to a unit. The drawing returns how much of
   * the height it has used, and the rest is cut off.
   */
  static byte[] page(int width, int height, int sharpness, ToIntFunction<Graphics2D> drawing) {
    BufferedImage page =
        new BufferedImage(sharpness * width, sharpness * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = page.createGraphics();
    canvas.scale(sharpness, sharpness);
    new Pen(canvas).fill(new Rectangle(width, height), Color.WHITE);
    int used = sharpness * Math.min(height, drawing.applyAsInt(canvas));
    canvas.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(page.getSubimage(0, 0, page.getWidth(), used), "png", stream);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
