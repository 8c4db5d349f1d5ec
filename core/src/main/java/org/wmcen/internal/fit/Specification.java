package org.wmcen.internal.fit;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wmcen.Progress;
import org.wmcen.Step;
import org.wmcen.internal.tune.Plan;
import org.wmcen.term.Reweighting;

/** Everything that an estimator was told. */
public record Specification(
    String method,
    Plan plan,
    List<Reweighting> stages,
    int threads,
    Progress progress,
    @Nullable Consumer<Step> listener) {}
