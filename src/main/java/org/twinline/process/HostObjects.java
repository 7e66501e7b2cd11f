package org.twinline.process;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** Reaches GeoServer's objects by name, since the plugin is not compiled against GeoServer. */
final class HostObjects {
  private HostObjects() {}

  /** Returns GeoServer's one bean of a class. */
  static Object bean(String className) throws ReflectiveOperationException {
    Object bean =
        Class.forName("org.geoserver.platform.GeoServerExtensions")
            .getMethod("bean", Class.class)
            .invoke(null, Class.forName(className));
    if (bean == null) {
      throw new ReflectiveOperationException("GeoServer has no " + className);
    }
    return bean;
  }

  /** Calls each getter on what the last one gave, until one gives null. */
  static @Nullable Object get(@Nullable Object from, String... getters)
      throws ReflectiveOperationException {
    Object value = from;
    for (String getter : getters) {
      value = value == null ? null : value.getClass().getMethod(getter).invoke(value);
    }
    return value;
  }

  /** Reads a field for which there is no getter. */
  static @Nullable Object field(Object from, String name) throws ReflectiveOperationException {
    for (Class<?> type = from.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(name) && field.trySetAccessible()) {
          return field.get(from);
        }
      }
    }
    throw new NoSuchFieldException(from.getClass().getName() + "." + name);
  }

  /** Logs what is lost because this GeoServer is not built as those are that the plugin knows. */
  static void warn(String consequence, ReflectiveOperationException cause) {
    System.getLogger("org.twinline").log(System.Logger.Level.WARNING, consequence + ": " + cause);
  }
}
