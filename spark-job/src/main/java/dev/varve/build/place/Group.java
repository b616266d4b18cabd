package dev.varve.build.place;

import dev.varve.build.flow.Mail;
import dev.varve.build.flow.Message;
import dev.varve.build.flow.Shared;
import dev.varve.build.flow.Step;
import dev.varve.build.flow.Workers;
import dev.varve.build.place.partition.Tally;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * The shards of one engine in a new layer. The driver partitions their runs, or a sample of them if
 * they are too many; each other run then follows its features, as far as there is room.
 *
 * @param first the number of the first shard in the layer
 */
record Group(int first, int shards, long maxTextBytes, boolean flat, Members members)
    implements Serializable {

  /** Tells a group's runs, in any task. */
  interface Members extends Serializable {
    boolean test(Run run);
  }

  /** Gives each task what it needs to name the shard of any run. */
  interface Choice extends Serializable {
    ToIntFunction<Run> open();
  }

  /** Takes the mail with all runs, which it leaves unspent, and those of the sample. */
  Choice seat(
      Workers workers, int tasks, Mail runs, List<Run> sampled, Sample sample, Features features) {
    if (shards <= 1) {
      return () -> run -> first;
    }
    List<Run> own = sampled.stream().filter(members::test).map(this::weighed).toList();
    Seating seating = Seating.of(own, sample, features, shards, maxTextBytes);
    Shared<Seating> seats = workers.share(seating);
    if (sample.isWhole()) {
      return () -> run -> first + seats.get().shardOf(run);
    }
    Loads taken = new Loads(shards);
    Shared<Centres> centres =
        workers.share(
            new Centres(own.stream().map(Run::item).toList(), seating.shards(), features, taken));
    Loads wished = wishes(workers, tasks, runs.copy(), sample, centres);
    Shared<Quotas> quotas = workers.share(new Quotas(taken, wished, maxTextBytes));
    return () -> seatOrWish(sample, seats.get(), centres.get(), quotas.get());
  }

  private Run weighed(Run run) {
    return flat ? run.flattened() : run;
  }

  private Centres.Wish wish(Run run, Sample sample, Centres centres, Tally tally) {
    return centres.wish(sample.thin(weighed(run).item()), tally);
  }

  private ToIntFunction<Run> seatOrWish(
      Sample sample, Seating seating, Centres centres, Quotas quotas) {
    Tally tally = new Tally(shards);
    return run ->
        first
            + (sample.includes(run)
                ? seating.shardOf(run)
                : quotas.shard(run.identity(), wish(run, sample, centres, tally).shard()));
  }

  /** What the runs outside the sample would add to each shard. One task sums it for the driver. */
  private Loads wishes(
      Workers workers, int tasks, Mail runs, Sample sample, Shared<Centres> shared) {

    Step<Iterator<Message>, Integer> wishing =
        (task, inbox) -> {
          Centres centres = shared.get();
          Tally tally = new Tally(shards);
          Loads loads = new Loads(shards);
          Run.forEach(
              inbox,
              run -> {
                if (!sample.includes(run) && members.test(run)) {
                  Centres.Wish wish = wish(run, sample, centres, tally);
                  loads.add(wish.shard(), wish.addedSize(), run.item().textBytes());
                }
              });
          task.send(0, new Message(0, Message.key(task.number()), Message.pack(loads::writeTo)));
          return 0;
        };
    Step<Iterator<Message>, Loads> summing =
        (task, inbox) -> {
          Loads sum = new Loads(shards);
          inbox.forEachRemaining(some -> sum.addAll(some.unpack()));
          return sum;
        };
    Mail loads = workers.deliver(List.of(runs), tasks, wishing, done -> {}).lane(0);
    return workers.deliver(List.of(loads), 1, summing, done -> {}).results().get(0);
  }
}
