package org.wmcen.estimators;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.term.Quadratic;
import org.wmcen.term.SmoothLoss;
import org.wmcen.term.Tensors;

/** A right term with the result of one method spoilt. Default methods build on the spoilt one. */
record Mutant(Object right, String method, UnaryOperator<Object> slip)
    implements InvocationHandler {
  static <T> T of(
      Class<T> type, Object right, String method, UnaryOperator<Object> slip, Class<?>... more) {
    Class<?>[] types = Stream.concat(Stream.of(type), Stream.of(more)).toArray(Class<?>[]::new);
    return type.cast(
        Proxy.newProxyInstance(type.getClassLoader(), types, new Mutant(right, method, slip)));
  }

  /** Multiplies a number, an array, a tensor or a quadratic, and flips a flag. */
  static UnaryOperator<Object> times(double factor) {
    return result -> {
      if (result instanceof Boolean flag) {
        return !flag;
      } else if (result instanceof INDArray tensor) {
        return Tensors.map(tensor, cell -> factor * cell);
      } else if (result instanceof Quadratic quadratic) {
        return times(factor, quadratic);
      } else if (result instanceof SmoothLoss.Expansion at) {
        return new SmoothLoss.Expansion(factor * at.value(), at.gradient(), at.curve());
      } else if (result instanceof double[] cells) {
        return Arrays.stream(cells).map(cell -> factor * cell).toArray();
      }
      return factor * (Double) result;
    };
  }

  static UnaryOperator<Object> plus(double amount) {
    return result -> amount + (Double) result;
  }

  private static Quadratic times(double factor, Quadratic quadratic) {
    Quadratic scaled =
        quadratic
            .rowWeights()
            .map(weights -> Quadratic.onRows(weights.mul(factor)))
            .orElseGet(
                () ->
                    Quadratic.onPairs(
                        (response, row, weights) -> {
                          quadratic.pairWeights().orElseThrow().fill(response, row, weights);
                          Arrays.setAll(weights, j -> factor * weights[j]);
                        }));
    return quadratic.linear().map(linear -> scaled.withLinear(linear.mul(factor))).orElse(scaled);
  }

  @Override
  public Object invoke(Object proxy, Method called, Object[] arguments) throws Throwable {
    if (called.getName().equals("describe")) {
      return "mutant";
    }

    Object result;
    try {
      boolean inherited =
          called.isDefault() && (inherits(called) || called.getName().equals("bind"));
      result =
          inherited
              ? InvocationHandler.invokeDefault(proxy, called, arguments)
              : called.invoke(right, arguments);
    } catch (InvocationTargetException thrown) {
      throw thrown.getCause();
    }
    return called.getName().equals(method) ? slip.apply(result) : result;
  }

  private boolean inherits(Method called) throws NoSuchMethodException {
    return !called.getDeclaringClass().isInstance(right)
        || right.getClass().getMethod(called.getName(), called.getParameterTypes()).equals(called);
  }
}
