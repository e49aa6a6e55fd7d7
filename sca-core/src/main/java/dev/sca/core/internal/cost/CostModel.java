package dev.sca.core.internal.cost;

import com.google.common.collect.ImmutableList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * Prices the capacity of every link that is paid for, in either layer. Such a link is called a
 * resource. Searches, bounds and the integer program read all their prices here. Immutable.
 */
public final class CostModel {
  private final ImmutableList<LinkCostFunction> links;

  /** Makes the model in which resource j has the j-th cost function. */
  public CostModel(List<LinkCostFunction> links) {
    this.links = ImmutableList.copyOf(links);
  }

  /** Returns the number of resources. */
  public int size() {
    return links.size();
  }

  public LinkCostFunction link(int resource) {
    return links.get(resource);
  }

  public List<LinkCostFunction> links() {
    return links;
  }

  /** Returns whether every cost is a price per unit, with nothing installed and no ceiling. */
  public boolean isLinear() {
    return links.stream().allMatch(LinkCostFunction::isLinear);
  }

  /** Returns whether a lower bound can be proven. None can under a caller's own cost function. */
  public boolean isBoundable() {
    return links.stream().noneMatch(LinkCostFunction::isCustom);
  }

  public boolean hasModules() {
    return links.stream().anyMatch(link -> link.stepSize() > 0);
  }

  public boolean hasCeilings() {
    return links.stream().anyMatch(link -> link.equipment().ceiling().isPresent());
  }

  /** Returns whether some resource can take more load at no cost. */
  public boolean hasFreeCapacity() {
    return links.stream().anyMatch(link -> link.free() > 0);
  }

  /** Returns the cost of the working load that the cost functions already hold. */
  public double workingCost() {
    return links.stream().mapToDouble(link -> link.total(0)).sum();
  }

  /** Returns the greatest decimal that divides every resource's least price per unit. */
  public BigDecimal rateDivisor() {
    return Divisors.greatestCommon(links.stream().map(LinkCostFunction::rate).toList());
  }

  /** Returns the linear model in which each unit costs its resource's least price per unit. */
  public CostModel atRates() {
    return new CostModel(
        links.stream().map(link -> LinkCostFunction.linear(link.link(), link.rate())).toList());
  }

  /** Returns a copy in which one resource has another cost function. */
  public CostModel with(int resource, LinkCostFunction function) {
    List<LinkCostFunction> copy = new ArrayList<>(links);
    copy.set(resource, function);
    return new CostModel(copy);
  }
}
