# The official GeoServer image with its WPS extension, Twinline and the map page. From the project's root:
#
#   mvn package
#   docker compose -f config/compose.yaml up -d --wait
#   config/install.sh --url http://localhost:8080/geoserver
#
# GEOSERVER_VERSION picks another release, such as 2.28.6. The manual names those that are safe.
services:
  geoserver:
    image: docker.osgeo.org/geoserver:${GEOSERVER_VERSION:-3.0.2}
    ports:
      # Loopback only, because the administrator's password is still the default.
      - "127.0.0.1:8080:8080"
    environment:
      INSTALL_EXTENSIONS: "true"
      STABLE_EXTENSIONS: wps
      SKIP_DEMO_DATA: "true"
      EXTRA_JAVA_OPTS: -Xmx2g
      TWINLINE_MAX_SEARCHES: "2"
    volumes:
      # The image copies this folder's jars into WEB-INF/lib as it starts.
      - type: bind
        source: ../target/twinline-0.3.0.jar
        target: /opt/additional_libs/twinline-0.3.0.jar
        read_only: true
        bind:
          create_host_path: false
      - data:/opt/geoserver_data
      - type: bind
        source: ../target/classes/org/twinline/app/www
        target: /opt/geoserver_data/www/twinline
        read_only: true
        bind:
          create_host_path: false
volumes:
  data:
