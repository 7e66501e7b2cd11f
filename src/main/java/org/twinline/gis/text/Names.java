package org.twinline.gis.text;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds a layer or an attribute by the name that a user wrote. */
public final class Names {
  private Names() {}

  /** Returns the name itself, or else the only one that differs from it in case alone. */
  public static Optional<String> find(String name, Collection<String> among) {
    List<String> alike = among.stream().filter(name::equalsIgnoreCase).toList();
    return alike.stream().filter(one -> alike.size() == 1 || one.equals(name)).findFirst();
  }

  /** Says that a name is none of some things, and lists them. */
  public static String missing(String name, String things, Collection<String> among) {
    return Literals.quote(name) + " is not one of " + things + ": " + list(among);
  }

  public static String list(Collection<String> names) {
    return names.isEmpty()
        ? "there are none"
        : names.stream().limit(40).map(Literals::quote).collect(Collectors.joining(", "))
            + (names.size() > 40 ? " and more" : "");
  }
}
