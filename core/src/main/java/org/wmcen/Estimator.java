package org.wmcen;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.internal.fit.Choices;
import org.wmcen.internal.fit.Fitter;
import org.wmcen.internal.fit.Specification;
import org.wmcen.internal.problem.Formulation;
import org.wmcen.internal.solve.Solving;
import org.wmcen.internal.tune.Plan;
import org.wmcen.internal.tune.Request;
import org.wmcen.internal.tune.Validation;
import org.wmcen.term.Clustering;
import org.wmcen.term.Coupling;
import org.wmcen.term.Criterion;
import org.wmcen.term.HeldOutScore;
import org.wmcen.term.LambdaRule;
import org.wmcen.term.Loss;
import org.wmcen.term.Minimizer;
import org.wmcen.term.Penalty;
import org.wmcen.term.Reweighting;

/**
 * A loss, a penalty and a clustering term, with the rules for tuning them. Immutable, so one
 * estimator may serve many fits at once. It minimises, on scaled data,
 *
 * <pre>F(B) = loss(Y - intercepts - XB) + penalty(B; lambda) + gamma/(2n) |XB (I - AA')|^2</pre>
 *
 * <p>Whichever of lambda, gamma and k is not fixed is chosen by cross-validation. Bad data and
 * options raise {@link InvalidInputException}.
 */
public final class Estimator {
  private final Specification specification;

  private Estimator(Specification specification) {
    this.specification = specification;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** A builder that starts from this estimator's options. */
  public Builder toBuilder() {
    return new Builder(specification);
  }

  /** The loss, or the first of several. It tells what kind of responses this estimator takes. */
  public Loss loss() {
    return specification.plan().formulation().loss();
  }

  public Fit fit(Dataset data) {
    return Fitter.fit(specification, data);
  }

  /** Fits n rows of predictors to n rows of responses. */
  public Fit fit(double[][] x, double[][] y) {
    return fit(Dataset.of(x, y));
  }

  /** Fits an n-by-p tensor of predictors to an n-by-q tensor of responses. */
  public Fit fit(INDArray x, INDArray y) {
    return fit(Dataset.of(x, y));
  }

  /**
   * Warm fits along lambda, with no tuning: at the builder's lambdas if it has some, and otherwise
   * at {@code count} lambdas from the smallest that zeroes every penalised slope down to {@code
   * ratio} times that. Gamma and k must be fixed, or the clustering term absent.
   */
  public List<PathPoint> path(Dataset data, int count, double ratio) {
    return Fitter.path(specification, data, count, ratio);
  }

  /** Collects an estimator's options. A loss and a penalty are required. */
  public static final class Builder {
    private List<Loss> losses = List.of();
    private List<Penalty> penalties = List.of();
    private List<Coupling> couplings = List.of();
    private ScaleX scaleX = ScaleX.SD;
    private ScaleY scaleY = ScaleY.EACH;
    private boolean intercept = true;
    private Bounds bounds = Bounds.none();
    private @Nullable PredictorGroups predictorGroups;

    private Solver solver = Solver.AUTO;
    private @Nullable Minimizer minimizer;
    private boolean accelerate = true;
    private double tolerance = 1e-6;
    private int maxIterations = 100_000;

    private double[] lambdas = {};
    private double[] responseLambdas = {};
    private @Nullable LambdaRule lambdaRule;
    private LambdaBy lambdaBy = LambdaBy.SHARED;
    private double[] penaltyFactors = {};
    private double[] gammas = {};
    private int[] ks = {};

    private int folds;
    private int[] foldIds = {};
    private List<String> groups = List.of();
    private Score score = Score.LOSS;
    private @Nullable HeldOutScore ownScore;
    private @Nullable Criterion criterion;
    private Rule rule = Rule.MINIMUM;

    private String method = "custom";
    private List<Reweighting> stages = List.of();
    private List<Specification> rivals = List.of();
    private boolean blended;
    private @Nullable Fit start;
    private long seed = 1;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Progress progress = (done, total) -> {};
    private @Nullable Consumer<Step> listener;

    private Builder() {}

    private Builder(Specification from) {
      Formulation formulation = from.plan().formulation();
      losses = from.choices().losses();
      penalties = from.choices().penalties();
      couplings = from.choices().couplings();
      scaleX = formulation.scaleX();
      scaleY = formulation.scaleY();
      intercept = formulation.intercept();
      bounds = formulation.bounds();
      predictorGroups = formulation.predictorGroups();

      Solving solving = from.plan().solving();
      solver = solving.solver();
      minimizer = solving.minimizer();
      accelerate = solving.accelerate();
      tolerance = solving.tolerance();
      maxIterations = solving.maxIterations();

      Request request = from.plan().request();
      lambdas = request.lambdas();
      responseLambdas = request.responseLambdas();
      lambdaRule = request.lambdaRule();
      lambdaBy = request.lambdaBy();
      penaltyFactors = request.penaltyFactors();
      gammas = request.gammas();
      ks = request.ks();

      Validation validation = from.plan().validation();
      folds = validation.folds();
      foldIds = validation.foldIds();
      groups = validation.groups();
      score = validation.score();
      ownScore = validation.ownScore();
      criterion = validation.criterion();
      rule = validation.rule();

      seed = from.plan().seed();
      method = from.method();
      stages = from.stages();
      rivals = from.choices().rivals();
      blended = from.choices().blended();
      start = from.start();
      threads = from.threads();
      progress = from.progress();
      listener = from.listener();
    }

    /** The name under which fits record their method. */
    public Builder name(String method) {
      this.method = Objects.requireNonNull(method);
      return this;
    }

    public Builder loss(Loss loss) {
      return losses(List.of(loss));
    }

    /**
     * Candidates for the loss. Every combination of candidate terms is tuned on the same folds, and
     * the best is fitted. Unless a score is given, different losses are judged by {@link
     * Score#MAE}.
     */
    public Builder losses(List<? extends Loss> candidates) {
      this.losses = List.copyOf(candidates);
      return this;
    }

    public Builder penalty(Penalty penalty) {
      return penalties(List.of(penalty));
    }

    /** Candidates for the penalty, such as one for each value of its own parameter. */
    public Builder penalties(List<? extends Penalty> candidates) {
      this.penalties = List.copyOf(candidates);
      return this;
    }

    /** The clustering term. Without one, each response is its own cluster. */
    public Builder clustering(Clustering clustering) {
      return coupling(clustering);
    }

    /** Any coupling of the responses, in the clustering term's place. */
    public Builder coupling(Coupling coupling) {
      return couplings(List.of(coupling));
    }

    /** Couplings to choose among, on the same folds. */
    public Builder couplings(List<? extends Coupling> candidates) {
      this.couplings = List.copyOf(candidates);
      return this;
    }

    /**
     * Whole estimators to choose among beside this one. Each is tuned with this one's folds, seed,
     * score and rule, and the best is fitted.
     */
    public Builder rivals(Estimator... others) {
      this.rivals = Arrays.stream(others).map(other -> other.specification).toList();
      blended = false;
      return this;
    }

    /**
     * Averages fits along the paths of this estimator and of these others into one linear model,
     * with weights chosen on held-out predictions; see {@link Fit#members}. The others take this
     * one's folds and seed and, unless they have their own, its link, bounds, penalty factors,
     * scaling of the predictors and lack of an intercept.
     */
    public Builder blend(Estimator... others) {
      rivals(others);
      blended = true;
      return this;
    }

    /**
     * Starts the fit on the whole data from another's slopes, matched by name. Folds never start
     * there, as that fit may have seen their held-out rows.
     */
    public Builder start(Fit earlier) {
      this.start = Objects.requireNonNull(earlier);
      return this;
    }

    /** Further stages, each tuned anew with penalty factors from the stage before. */
    public Builder stages(Reweighting... stages) {
      this.stages = List.of(stages);
      return this;
    }

    /** One value fixes lambda, several are a grid, and none means a grid from the data. */
    public Builder lambda(double... lambdas) {
      return lambdaSource(nonNegative("lambda", lambdas), new double[0], null);
    }

    /** Sets lambda by a rule, in place of cross-validation. */
    public Builder lambda(LambdaRule rule) {
      return lambdaSource(new double[0], new double[0], Objects.requireNonNull(rule));
    }

    /** Fixes a lambda for each response. */
    public Builder responseLambdas(double... lambdas) {
      return lambdaSource(new double[0], nonNegative("a response's lambda", lambdas), null);
    }

    private Builder lambdaSource(double[] grid, double[] byResponse, @Nullable LambdaRule rule) {
      this.lambdas = grid;
      this.responseLambdas = byResponse;
      this.lambdaRule = rule;
      return this;
    }

    public Builder lambdaBy(LambdaBy lambdaBy) {
      this.lambdaBy = Objects.requireNonNull(lambdaBy);
      return this;
    }

    /** One value fixes gamma, several are a grid, and none means a grid from the data. */
    public Builder gamma(double... gammas) {
      this.gammas = nonNegative("gamma", gammas);
      return this;
    }

    /** One value fixes k, several are a grid, and none means a grid from the data. */
    public Builder k(int... ks) {
      Arrays.stream(ks).forEach(k -> atLeast(1, k, "k"));
      this.ks = ks.clone();
      return this;
    }

    /** A multiplier of lambda for each predictor, used as given; 0 means unpenalised. */
    public Builder penaltyFactors(double... factors) {
      this.penaltyFactors = nonNegative("a penalty factor", factors);
      return this;
    }

    /** Limits on the slopes, in the data's own units. */
    public Builder bounds(Bounds bounds) {
      this.bounds = Objects.requireNonNull(bounds);
      return this;
    }

    /** The groups of a penalty such as {@code group-lasso}. */
    public Builder predictorGroups(PredictorGroups groups) {
      this.predictorGroups = Objects.requireNonNull(groups);
      return this;
    }

    public Builder scaleX(ScaleX scale) {
      this.scaleX = Objects.requireNonNull(scale);
      return this;
    }

    public Builder scaleY(ScaleY scale) {
      this.scaleY = Objects.requireNonNull(scale);
      return this;
    }

    /** Without an intercept, as in the paper, nothing is centred. */
    public Builder intercept(boolean intercept) {
      this.intercept = intercept;
      return this;
    }

    public Builder solver(Solver solver) {
      this.solver = Objects.requireNonNull(solver);
      minimizer = null;
      return this;
    }

    /** A solver of one's own, whose answers the engine keeps and proves. */
    public Builder solver(Minimizer own) {
      solver = Solver.AUTO;
      minimizer = Objects.requireNonNull(own);
      return this;
    }

    /** Whether quadratic MM steps are extrapolated; on by default. */
    public Builder accelerate(boolean accelerate) {
      this.accelerate = accelerate;
      return this;
    }

    /** Stop when the gap is at most this share of F, or of F's robust scale if that is smaller. */
    public Builder tolerance(double tolerance) {
      if (!(tolerance > 0 && tolerance < 1)) {
        throw new InvalidInputException(
            "the tolerance must lie between 0 and 1, but is " + tolerance);
      }
      this.tolerance = tolerance;
      return this;
    }

    /** The most steps that one solve may take before it is reported as not converged. */
    public Builder maxIterations(int steps) {
      this.maxIterations = atLeast(1, steps, "the iteration cap");
      return this;
    }

    /** The number of folds: by default 5, or the number of rows or groups if that is smaller. */
    public Builder folds(int folds) {
      if (folds < 2) {
        throw new InvalidInputException(
            "folds must be from 2 to the number of rows, but is " + folds);
      }
      this.folds = folds;
      return this;
    }

    /** The user's own folds: rows with the same number are held out together. */
    public Builder foldIds(int... foldOfRow) {
      this.foldIds = foldOfRow.clone();
      return this;
    }

    /** A group for each row. No group is split between folds. */
    public Builder groups(List<String> groupOfRow) {
      this.groups = List.copyOf(groupOfRow);
      return this;
    }

    public Builder score(Score score) {
      return judge(Objects.requireNonNull(score), null, null);
    }

    /** A held-out score of one's own. */
    public Builder score(HeldOutScore own) {
      return judge(Score.LOSS, Objects.requireNonNull(own), null);
    }

    /** Chooses lambda by an information criterion, with no folds. It cannot choose gamma or k. */
    public Builder criterion(Criterion criterion) {
      return judge(Score.LOSS, null, Objects.requireNonNull(criterion));
    }

    private Builder judge(Score named, @Nullable HeldOutScore own, @Nullable Criterion instead) {
      this.score = named;
      this.ownScore = own;
      this.criterion = instead;
      return this;
    }

    public Builder rule(Rule rule) {
      this.rule = Objects.requireNonNull(rule);
      return this;
    }

    /** Seeds the folds and the cluster search. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** The threads that a fit may use: all cores by default. The result does not depend on it. */
    public Builder threads(int threads) {
      this.threads = atLeast(1, threads, "threads");
      return this;
    }

    public Builder progress(Progress progress) {
      this.progress = Objects.requireNonNull(progress);
      return this;
    }

    /** Sees each step of the final fit. */
    public Builder listener(Consumer<Step> listener) {
      this.listener = Objects.requireNonNull(listener);
      return this;
    }

    public Estimator build() {
      if (losses.isEmpty() || penalties.isEmpty()) {
        throw new InvalidInputException("an estimator needs a loss and a penalty");
      }
      boolean folded = folds > 0 || foldIds.length > 0;
      if (criterion != null && (folded || rule != Rule.MINIMUM)) {
        throw new InvalidInputException(
            "a criterion has no folds and no standard error, so it takes neither folds nor a rule");
      }
      Plan plan =
          new Plan(
              new Formulation(
                  losses.get(0),
                  penalties.get(0),
                  couplings.isEmpty() ? null : couplings.get(0),
                  scaleX,
                  scaleY,
                  intercept,
                  bounds,
                  predictorGroups),
              new Solving(solver, minimizer, accelerate, tolerance, maxIterations),
              new Request(
                  lambdas, responseLambdas, lambdaRule, lambdaBy, penaltyFactors, gammas, ks),
              new Validation(folds, foldIds, groups, score, ownScore, criterion, rule),
              seed);
      Choices choices = new Choices(losses, penalties, couplings, rivals, blended);
      return new Estimator(
          new Specification(method, plan, stages, choices, start, threads, progress, listener));
    }

    private static int atLeast(int least, int value, String name) {
      if (value < least) {
        throw new InvalidInputException(name + " must be at least " + least + ", but is " + value);
      }
      return value;
    }

    private static double[] nonNegative(String name, double[] values) {
      for (double value : values) {
        if (!(value >= 0) || Double.isInfinite(value)) {
          throw new InvalidInputException(
              name + " must be finite and not negative, but is " + value);
        }
      }
      return values.clone();
    }
  }
}
