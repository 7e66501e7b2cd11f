package org.twinline.document.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.Rectangle;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.twinline.document.picture.Chart.Axis;

class ChartTest {
  @Test
  void anAxisBeginsAndEndsOnATickBeyondItsValues() {
    assertThat(Axis.over(DoubleStream.of(412, 5100), 4).ticks())
        .containsExactly(0, 2000, 4000, 6000);
    assertThat(Axis.over(DoubleStream.of(-3, 7), 2).ticks()).containsExactly(-5, 0, 5, 10);
    assertThat(Axis.over(DoubleStream.of(0, 0), 2).ticks()).containsExactly(0, 0.5);
  }

  @Test
  void valuesLandInThePanelAndLabelsStayText() {
    SvgCanvas canvas = new SvgCanvas();
    Chart chart =
        new Chart(canvas, new Rectangle(10, 20, 100, 50), Axis.upTo(4000, 2), Axis.upTo(10, 2));
    chart.drawGrid(tick -> "<" + Math.round(tick));
    canvas.stroke(Chart.line(List.of(chart.at(0, 0), chart.at(3000, 10))), Color.RED, 2);

    assertThat(canvas.svg("A chart", 120, 90))
        .contains("d='M10.0,70.0L85.0,20.0' fill='none' stroke='#ff0000'", ">4 km<", ">&lt;10<");
  }
}
