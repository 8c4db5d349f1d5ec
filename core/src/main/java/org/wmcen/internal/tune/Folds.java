package org.wmcen.internal.tune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.wmcen.Dataset;
import org.wmcen.InvalidInputException;

/**
 * Rows dealt into folds. Nobody changes the arrays.
 *
 * @param foldOfRow each row's fold, from 0
 * @param unitOfRow the first row of each row's group, or of its copies; units are independent
 * @param note what the user should know of equal rows
 */
record Folds(int count, int[] foldOfRow, int[] unitOfRow, Optional<String> note) {
  private static final int DEFAULT_FOLDS = 5;

  static Folds of(Plan plan, Dataset data) {
    Validation validation = plan.validation();
    Optional<int[]> copies = EqualRows.originals(data);
    boolean joinsCopies =
        copies.isPresent()
            && validation.groups().isEmpty()
            && validation.foldIds().length == 0
            && Arrays.stream(copies.get()).distinct().count()
                >= Math.max(DEFAULT_FOLDS, validation.folds());
    int[] units = joinsCopies ? copies.get() : units(validation.groups(), data.rows());
    int[] folds = validation.foldIds().length > 0 ? given(validation) : deal(plan, data, units);
    return new Folds(
        Arrays.stream(folds).max().orElseThrow() + 1,
        folds,
        units,
        copies.flatMap(originals -> noteOn(originals, folds, joinsCopies)));
  }

  int[] heldOutRows(int fold) {
    return IntStream.range(0, foldOfRow.length).filter(i -> foldOfRow[i] == fold).toArray();
  }

  int[] trainingRows(int fold) {
    return IntStream.range(0, foldOfRow.length).filter(i -> foldOfRow[i] != fold).toArray();
  }

  private static Optional<String> noteOn(int[] originals, int[] folds, boolean joined) {
    String copies =
        IntStream.range(0, folds.length).filter(i -> originals[i] != i).count()
            + " rows are duplicates of others. Equal rows leak across folds, so ";
    if (joined) {
      return Optional.of(
          copies
              + "each was kept in its original's fold. If other rows belong together too, as"
              + " replicates do, name their groups (--groups).");
    }
    return IntStream.range(0, folds.length).allMatch(i -> folds[i] == folds[originals[i]])
        ? Optional.empty()
        : Optional.of(
            copies
                + "these folds flatter the skill and select too much. Keep equal rows together"
                + " (--groups).");
  }

  private static int[] units(List<String> groups, int rows) {
    Map<String, Integer> first = new HashMap<>();
    int[] units = new int[rows];
    for (int i = 0; i < rows; i++) {
      Integer earlier = groups.isEmpty() ? null : first.putIfAbsent(groups.get(i), i);
      units[i] = earlier == null ? i : earlier;
    }
    return units;
  }

  private static int[] deal(Plan plan, Dataset data, int[] unitOfRow) {
    Validation validation = plan.validation();
    List<List<Integer>> units = new ArrayList<>();
    int[] place = new int[unitOfRow.length];
    for (int i = 0; i < unitOfRow.length; i++) {
      if (unitOfRow[i] == i) {
        place[i] = units.size();
        units.add(new ArrayList<>(1));
      }
      units.get(place[unitOfRow[i]]).add(i);
    }
    int folds =
        validation.folds() > 0
            ? validation.folds()
            : Math.max(2, Math.min(DEFAULT_FOLDS, units.size()));
    if (folds > units.size()) {
      throw new InvalidInputException(
          "folds must be from 2 to "
              + units.size()
              + ", the number of "
              + (validation.groups().isEmpty() ? "rows" : "groups")
              + ", but is "
              + folds);
    }
    Collections.shuffle(units, new Random(new SplittableRandom(plan.seed()).nextLong()));
    if (plan.formulation().linkLoss() != null) {
      // Units are dealt in turn, so those that share a rare cell go to different folds.
      long[] strata = strata(data, plan.formulation().link().givesProbability());
      units.sort(
          Comparator.comparingLong(
              unit -> unit.stream().mapToLong(row -> strata[row]).min().orElseThrow()));
    }
    units.sort(Comparator.comparingInt(unit -> -unit.size()));
    int[] sizes = new int[folds];
    int[] foldOfRow = new int[unitOfRow.length];
    for (List<Integer> unit : units) {
      int smallest = 0;
      for (int fold = 1; fold < folds; fold++) {
        smallest = sizes[fold] < sizes[smallest] ? fold : smallest;
      }
      sizes[smallest] += unit.size();
      for (int row : unit) {
        foldOfRow[row] = smallest;
      }
    }
    return foldOfRow;
  }

  /** Each row's rarest kind of cell, rarest first. A kind is a response's class, or zero or not. */
  private static long[] strata(Dataset data, boolean classes) {
    int q = data.responses().size();
    long[] strata = new long[data.rows()];
    Arrays.fill(strata, Long.MAX_VALUE);
    for (int s = 0; s < q; s++) {
      double[] y = data.response(s);
      double threshold = classes ? 0.5 : 0;
      long[] counts = {
        Arrays.stream(y).filter(value -> value <= threshold).count(),
        Arrays.stream(y).filter(value -> value > threshold).count()
      };
      for (int i = 0; i < y.length; i++) {
        if (!Double.isNaN(y[i])) {
          int kind = y[i] > threshold ? 1 : 0;
          strata[i] = Math.min(strata[i], (counts[kind] * q + s) * 2 + kind);
        }
      }
    }
    return strata;
  }

  private static int[] given(Validation validation) {
    int[] distinct = Arrays.stream(validation.foldIds()).distinct().sorted().toArray();
    if (distinct.length < 2) {
      throw new InvalidInputException("the given folds must number at least 2");
    }
    if (validation.folds() > 0 && validation.folds() != distinct.length) {
      throw new InvalidInputException(
          "folds is " + validation.folds() + ", but the given folds number " + distinct.length);
    }
    Map<String, Integer> foldOfGroup = new HashMap<>();
    for (int i = 0; i < validation.groups().size(); i++) {
      Integer other = foldOfGroup.putIfAbsent(validation.groups().get(i), validation.foldIds()[i]);
      if (other != null && other != validation.foldIds()[i]) {
        throw new InvalidInputException(
            "the given folds split the group '" + validation.groups().get(i) + "'");
      }
    }
    return Arrays.stream(validation.foldIds())
        .map(id -> Arrays.binarySearch(distinct, id))
        .toArray();
  }
}
