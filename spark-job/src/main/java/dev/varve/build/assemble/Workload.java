package dev.varve.build.assemble;

import dev.varve.build.parts.Part;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** The shards that a build has to write, the largest first, and the parts that they need. */
public final class Workload {
  private final List<ShardOrder> orders;
  private final BitSet numbers = new BitSet();
  private final List<Part> parts;

  public Workload(List<ShardOrder> orders, List<Part> allParts) {
    this.orders =
        orders.stream()
            .sorted(Comparator.comparingLong(order -> -order.size().grammarSize()))
            .toList();
    orders.forEach(order -> numbers.set(order.number()));
    parts =
        allParts.stream()
            .filter(part -> part.shares().keySet().stream().anyMatch(numbers::get))
            .toList();
  }

  List<ShardOrder> orders() {
    return orders;
  }

  List<Part> parts() {
    return parts;
  }

  boolean includes(int shard) {
    return numbers.get(shard);
  }

  long textBytes() {
    return orders.stream().mapToLong(order -> order.size().textBytes()).sum();
  }

  long textBytes(Part part) {
    return part.shares().entrySet().stream()
        .filter(share -> includes(share.getKey()))
        .mapToLong(share -> share.getValue().size().textBytes())
        .sum();
  }
}
