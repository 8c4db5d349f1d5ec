package org.wmcen.internal.model;

import java.util.List;
import java.util.Optional;
import org.wmcen.Member;
import org.wmcen.Skill;
import org.wmcen.Trial;

/** What tuning tried, and what it showed. */
public record Evidence(
    List<Skill> skill,
    Optional<Boolean> clustersSupported,
    List<Trial> trials,
    List<Member> members) {
  public static final Evidence NONE =
      new Evidence(List.of(), Optional.empty(), List.of(), List.of());

  public Evidence {
    skill = List.copyOf(skill);
    trials = List.copyOf(trials);
    members = List.copyOf(members);
  }
}
