package org.twinline.gis.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.twinline.gis.text.Literals;
import org.twinline.routing.Approach;
import org.twinline.routing.Plan;
import org.twinline.routing.Route;

/** Builds the output features. Attribute names fit the ten characters of a shapefile. */
public final class RouteFeatures {
  /** GML cannot be written for a feature type that has no namespace. */
  static final String NAMESPACE = "urn:twinline";

  static final String GEOMETRY = "the_geom";

  private RouteFeatures() {}

  public static SimpleFeatureCollection routes(
      PlanWithBends outline, List<LineString> lines, CoordinateReferenceSystem crs) {
    return collection(type("routes", LineString.class, crs).buildFeatureType(), outline, lines);
  }

  public static SimpleFeatureCollection corridors(
      PlanWithBends outline, List<Polygon> polygons, CoordinateReferenceSystem crs) {
    return collection(type("corridors", Polygon.class, crs).buildFeatureType(), outline, polygons);
  }

  public static SimpleFeatureType tradeoffType(CoordinateReferenceSystem crs) {
    return type("tradeoff", LineString.class, crs, "sep_m").buildFeatureType();
  }

  private static SimpleFeatureCollection collection(
      SimpleFeatureType type, PlanWithBends outline, List<? extends Geometry> shapes) {
    List<SimpleFeature> features = new ArrayList<>();
    add(type, outline, shapes, Map.of(), features);
    return new ListFeatureCollection(type, features);
  }

  /** Adds a feature for the shape of each route, with any further attributes that the type has. */
  public static void add(
      SimpleFeatureType type,
      PlanWithBends outline,
      List<? extends Geometry> shapes,
      Map<String, Object> further,
      List<SimpleFeature> into) {
    SimpleFeatureBuilder builder = new SimpleFeatureBuilder(type);
    for (int i = 0; i < shapes.size(); i++) {
      builder.set(GEOMETRY, shapes.get(i));
      further.forEach(builder::set);
      ofRoute(outline, i).forEach(builder::set);
      ofPlan(outline.plan()).forEach(builder::set);
      into.add(builder.buildFeature(type.getTypeName() + "." + (into.size() + 1)));
    }
  }

  public static String role(int index) {
    return index == 0 ? "primary" : "backup";
  }

  /** Returns the attributes that belong to one route. */
  public static Map<String, @Nullable Object> ofRoute(PlanWithBends outline, int index) {
    Route route = outline.plan().routes().get(index);
    Map<String, @Nullable Object> attributes = new LinkedHashMap<>();
    attributes.put("route", index + 1);
    attributes.put("role", role(index));
    attributes.put("cost", route.cost());
    attributes.put("length_m", route.length());
    attributes.put("turns", outline.turns().get(index));
    attributes.put("turn_cost", outline.turns().get(index) * outline.turnCost());
    return attributes;
  }

  /** Returns the attributes that all routes share. */
  public static Map<String, @Nullable Object> ofPlan(Plan plan) {
    Map<String, @Nullable Object> attributes = new LinkedHashMap<>();
    attributes.put("total_cost", plan.totalCost());
    attributes.put("min_sep_m", plan.closest().map(Approach::metres).orElse(null));
    attributes.put("method", Literals.name(plan.method()));
    attributes.put("optimal", plan.optimal());
    attributes.put("gap_pct", orNull(plan.gapPercent()));
    return attributes;
  }

  public static @Nullable Double orNull(OptionalDouble value) {
    return value.isPresent() && Double.isFinite(value.getAsDouble()) ? value.getAsDouble() : null;
  }

  /** Returns the schema of routes or corridors, with any further numbers first. */
  public static SimpleFeatureTypeBuilder type(
      String name,
      Class<? extends Geometry> geometry,
      CoordinateReferenceSystem crs,
      String... firstNumbers) {
    SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
    type.setName(name);
    type.setNamespaceURI(NAMESPACE);
    type.add(GEOMETRY, geometry, crs);
    for (String number : firstNumbers) {
      type.add(number, Double.class);
    }
    type.add("route", Integer.class);
    type.add("role", String.class);
    type.add("cost", Double.class);
    type.add("length_m", Double.class);
    type.add("total_cost", Double.class);
    type.add("min_sep_m", Double.class);
    type.add("method", String.class);
    type.add("optimal", Boolean.class);
    type.add("gap_pct", Double.class);
    type.add("turns", Integer.class);
    type.add("turn_cost", Double.class);
    return type;
  }
}
