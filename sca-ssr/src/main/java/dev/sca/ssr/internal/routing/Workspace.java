package dev.sca.ssr.internal.routing;

/**
 * What one thread needs to move flows on smoothed loads.
 *
 * @param changes where a request's move lists what it adds to each row
 * @param difference scratch space for the rows in which two paths differ
 */
public record Workspace(
    SmoothedLoads loads, PathFinder paths, RowChanges changes, RowChanges difference) {

  Workspace(SmoothedLoads loads, int rows) {
    this(loads, new PathFinder(rows), new RowChanges(rows), new RowChanges(rows));
  }
}
