package org.twinline.routing.proof;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.twinline.Monitor;
import org.twinline.routing.Budget;
import org.twinline.routing.Doubt;
import org.twinline.routing.Method;
import org.twinline.routing.Plan;
import org.twinline.routing.Planner;
import org.twinline.routing.Request;
import org.twinline.routing.Solution;
import org.twinline.routing.cut.Cuts;
import org.twinline.routing.cut.constraint.ConstraintPool;
import org.twinline.routing.cut.dual.BranchCuts;
import org.twinline.routing.cut.flow.CorruptFlow;
import org.twinline.routing.cut.flow.CorruptFlow.Fault;
import org.twinline.routing.cut.flow.FlowNetwork;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Rasters;

/** Runs the whole planner with a flow solver that has a fault. */
class FlowVerifierTest {
  private static Function<String, Map<String, Object>> faultyPlanner;

  /** Answers in the JDK's types, since the test cannot see the classes of another loader. */
  public static final class Run implements Function<String, Map<String, Object>> {
    @Override
    public Map<String, Object> apply(String fault) {
      CorruptFlow.choose(fault);
      Solution solution =
          Planner.solve(
              Rasters.of(Rasters.noise(new Random(7), 30, 22, 0)),
              Request.between(GridPoint.centreOf(3, 9), GridPoint.centreOf(26, 12))
                  .separation(4)
                  .method(Method.EXACT)
                  .straighten(false)
                  .build(),
              Budget.standard(),
              Monitor.NONE);
      Plan plan = solution.plan();
      return Map.of(
          "optimal", plan.optimal(),
          "doubt", solution.doubt().map(Doubt::name).orElse("none"),
          "cost", plan.totalCost(),
          "bound", plan.lowerBound(),
          "gap", plan.gapPercent().orElseThrow(),
          "apart", plan.closest().orElseThrow().metres(),
          "warnings", String.join(" ", plan.warnings()));
    }
  }

  /**
   * Loads the product a second time, with the solver calling {@link CorruptFlow} in place of
   * push-relabel. The two names are equally long, so one can replace the other in a class file.
   */
  private static final class FaultyLoader extends ClassLoader {
    FaultyLoader() {
      super(FlowVerifierTest.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null || !name.startsWith("org.twinline.")) {
        return loaded != null ? loaded : super.loadClass(name, resolve);
      }
      try (InputStream file = getResourceAsStream(name.replace('.', '/') + ".class")) {
        String code = new String(file.readAllBytes(), ISO_8859_1);
        if (name.endsWith(".CuttingPlaneSolver")) {
          code = code.replace("flow/PushRelabel", "flow/CorruptFlow");
        }
        return defineClass(name, code.getBytes(ISO_8859_1), 0, code.length());
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }

  @BeforeAll
  @SuppressWarnings("unchecked")
  static void loadWithFaults() throws ReflectiveOperationException {
    faultyPlanner =
        (Function<String, Map<String, Object>>)
            new FaultyLoader().loadClass(Run.class.getName()).getConstructor().newInstance();
  }

  @Test
  void aSoundFlowProvesTheAnswer() {
    assertThat(faultyPlanner.apply("NONE"))
        .containsEntry("optimal", true)
        .isEqualTo(new Run().apply("NONE"));
  }

  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void aCorruptFlowWithdrawsTheClaimButNotTheRoutes(Fault fault) {
    double optimum = (double) new Run().apply("NONE").get("cost");

    Map<String, Object> found = faultyPlanner.apply(fault.name());

    assertThat(found).containsEntry("optimal", false).containsEntry("doubt", "UNVERIFIED");
    assertThat((String) found.get("warnings")).contains(Doubt.UNVERIFIED.explanation());
    assertThat((double) found.get("bound")).isPositive().isLessThan(optimum);
    assertThat((double) found.get("gap")).isPositive();
    assertThat((double) found.get("apart")).isGreaterThan(4 - 1e-6);
  }

  @Test
  void aNegativeCycleOfConstraintsThatNoRuleAddedProvesNothing() {
    FlowNetwork network = new FlowNetwork(new int[2], new int[2]);
    network.addConstraint(0, 1, -1);
    network.addConstraint(1, 0, 0);
    BranchCuts cuts =
        new BranchCuts(Cuts.shared(Rasters.of(9, 9, (col, row) -> 1), Cuts.line(1, 1, 7, 7), 2, 2));

    assertThat(FlowVerifier.isNegative(List.of(0, 1), network, new ConstraintPool(network, cuts)))
        .isFalse();
  }
}
