package org.twinline.process.limits;

/**
 * Takes the limiter's bean off JMX when GeoServer stops the application, since the JVM would
 * otherwise keep all of its classes. Spring calls it, from {@code applicationContext.xml}. Not an
 * API.
 */
public final class Undeployment implements AutoCloseable {
  @Override
  public void close() {
    Limiter.withdrawShared();
  }
}
