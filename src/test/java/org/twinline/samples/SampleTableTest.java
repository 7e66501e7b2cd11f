package org.twinline.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.twinline.Monitor;

class SampleTableTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "lat,lon,cost\n57.125,-112.5,1250",
        "Costs by lat, lon\r\n\r\nid,Longitude (°),Latitude (°),Cost per km\r\n,,,\r\n7,-112.5,57.125,1250,\r\n",
        "sep=;\rBreite;Länge;Kosten\r57,125;-112,5;1.250,0 €",
        "x\ty\tvalue\n# surveyed\n−112.5\t57.125\t1.25e3",
        "name,lat,lng,usd\n\"a, \"\"b\"\"\nc\",57.125,-112.5,\"$1,250\"",
        "id,lat,lon,cost,note\n# by hand, in May\n#1,57.125,-112.5,1250,",
        "lat  lon  z\n 57.125 -112.5   1250"
      })
  void readsATableHoweverItWasSaved(String text) {
    Samples samples = read(text);

    assertThat(samples.size()).isOne();
    assertThat(new double[] {samples.x(0), samples.y(0), samples.cost(0)})
        .containsExactly(-112.5, 57.125, 1250);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      57,-112,3                               | no header names the coordinates
      lat,lon,a,b/57,-112,3,4                 | line 1: more than one of the columns
      lat,lon,cost/57,-112,3//57,5,-112,5,3   | line 4: it has more fields
      lat;lon;cost/57,5;-112,5;1.250          | line 2: the cost "1.250" may have decimals or thousands
      lat;lon;cost/57;-112;1.5/58;-112;2,5    | line 3: the cost "2,5" is not a number like
      lat,lon,cost/57,-112,                   | line 2: the cost "" is not a number
      lat,lon,cost/57,-112,-9999              | line 2: the cost "-9999" is negative
      lat,lon,cost/-112,57,3                  | line 2: the latitude "-112" is out of range
      lat,lon,cost,note/57,-112,3,"a/58,-112,4 | line 2: a quotation mark is never closed
      """)
  void namesTheLineOfADoubt(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('/', '\n'))).hasMessageContaining(message);
  }

  private static Samples read(String text) {
    return SampleTable.of(text, Optional.empty()).samples(Monitor.NONE);
  }
}
