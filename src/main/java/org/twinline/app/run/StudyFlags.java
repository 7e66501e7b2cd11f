package org.twinline.app.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.twinline.app.export.Extensions;
import org.twinline.document.picture.Picture;
import org.twinline.document.study.Labels;
import picocli.CommandLine.Option;

/** The flags that ask for a study. */
public final class StudyFlags {
  @Option(
      names = "--study",
      paramLabel = "FILE",
      description = "Also write a study: one HTML page that prints well.")
  private @Nullable Path file;

  @Option(names = "--title", paramLabel = "TEXT", description = "The title of the study.")
  private @Nullable String title;

  @Option(
      names = "--currency",
      paramLabel = "TEXT",
      description =
          "What the study calls the money of --price, or without it that of the costs, such as USD.")
  private @Nullable String currency;

  /** Asks for nothing until picocli sets the fields. */
  public StudyFlags() {}

  public StudyFlags(@Nullable Path file, Labels labels) {
    this.file = file;
    title = labels.title();
    currency = labels.currency();
  }

  public @Nullable Path file() {
    return file;
  }

  public Labels labels() {
    return new Labels(title, currency);
  }

  public void claim(OutputFiles files, Function<Labels, String> page) {
    if (file != null) {
      Extensions.require("--study", file, "html");
      Picture.requireFonts("--study");
      files.claim("--study", file, () -> page.apply(labels()).getBytes(UTF_8));
    }
  }
}
