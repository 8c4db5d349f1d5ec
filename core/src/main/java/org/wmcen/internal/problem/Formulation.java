package org.wmcen.internal.problem;

import org.jspecify.annotations.Nullable;
import org.wmcen.ScaleX;
import org.wmcen.ScaleY;
import org.wmcen.term.Clustering;
import org.wmcen.term.Loss;
import org.wmcen.term.Penalty;

/** What is minimised: the terms, and how the data are scaled for them. */
public record Formulation(
    Loss loss,
    Penalty penalty,
    @Nullable Clustering clustering,
    ScaleX scaleX,
    ScaleY scaleY,
    boolean intercept) {}
