package org.twinline.process;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No URL here is fetched. The contract suite has references with a body. */
class HostReferencesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          http://geoserver/wfs?TYPENAME=a:roads&CQL_FILTER=lanes%3E2&authkey=secret | the published layer a:roads (cql_filter lanes>2)
          http://geoserver/wcs?coverageId=a__cost&subset=E(1,2)&subset=N(3,4) | the published layer a__cost (subset E(1,2); subset N(3,4))
          https://me:se@cret@example.org:8443/secret/wfs?typeNames=roads&token=secret#secret | the layer roads from example.org:8443
          https://example.org/secret/my%20cost.tif;jsessionid=secret?X-Amz-Signature=secret | the file my cost.tif from example.org
          https://example.org?key=a/secret@b | a file from example.org
          file:/home/secret/100%.tif | the file 100%.tif
          secret | a reference
          """)
  void namesTheDataAndNothingElse(String url, String words) {
    assertThat(HostReferences.ofUrl(url)).isEqualTo(words);
  }
}
