package org.wmcen.internal.tune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import org.wmcen.InvalidInputException;

/** Deals rows, or whole groups of rows, into folds. */
final class Folds {
  private static final int DEFAULT_FOLDS = 5;

  private Folds() {}

  /** Each row's fold, from 0. */
  static int[] assign(Validation validation, long seed, int rows) {
    if (validation.foldIds().length > 0) {
      return given(validation);
    }
    Map<Object, List<Integer>> members = new LinkedHashMap<>();
    for (int i = 0; i < rows; i++) {
      members
          .computeIfAbsent(
              validation.groups().isEmpty() ? i : validation.groups().get(i),
              key -> new ArrayList<>())
          .add(i);
    }
    List<List<Integer>> units = new ArrayList<>(members.values());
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
    Collections.shuffle(units, new Random(new SplittableRandom(seed).nextLong()));
    units.sort(Comparator.comparingInt(unit -> -unit.size()));
    int[] sizes = new int[folds];
    int[] foldOfRow = new int[rows];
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
