package org.twinline.surface;

/** A position or offset in metres, in Earth-centred space. */
public record Vector3(double x, double y, double z) {
  public Vector3 minus(Vector3 other) {
    return new Vector3(x - other.x, y - other.y, z - other.z);
  }

  public Vector3 towards(Vector3 other, double fraction) {
    return new Vector3(
        x + (other.x - x) * fraction, y + (other.y - y) * fraction, z + (other.z - z) * fraction);
  }

  public double dot(Vector3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public Vector3 cross(Vector3 other) {
    return new Vector3(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  public double length() {
    return Math.sqrt(dot(this));
  }

  public double distanceTo(Vector3 other) {
    return minus(other).length();
  }
}
