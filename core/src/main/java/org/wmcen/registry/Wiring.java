package org.wmcen.registry;

import com.google.inject.Binder;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.name.Named;
import com.google.inject.name.Names;
import com.google.inject.spi.Message;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.wmcen.InvalidInputException;

/**
 * The registry's use of Guice. An injector is slow to start, so only modules that need one get
 * here.
 */
final class Wiring {
  private static final Key<Set<Definition>> ALL = new Key<>() {};

  private Wiring() {}

  /** The modules' definitions, from one injector that they share. */
  static List<Definition> definitions(List<TermModule> modules) {
    try {
      Injector injector =
          Guice.createInjector(
              binder -> {
                binder.requireExplicitBindings();
                binder.disableCircularProxies();
                Multibinder.newSetBinder(binder, Definition.class).permitDuplicates();
                modules.forEach(binder::install);
              });
      return List.copyOf(injector.getInstance(ALL));
    } catch (CreationException failure) {
      throw new InvalidInputException(
          "cannot load a plug-in: " + words(failure.getErrorMessages()), failure);
    }
  }

  static void add(Binder binder, Definition definition) {
    Multibinder.newSetBinder(binder, Definition.class).addBinding().toInstance(definition);
  }

  /** Each term comes from a child injector, which adds its parameters to the modules' bindings. */
  static <T> Function<TermSpec, T> factory(Binder binder, Class<? extends T> type) {
    Provider<Injector> parent = binder.getProvider(Injector.class);
    return spec -> {
      try {
        return parent
            .get()
            .createChildInjector(parameters(spec), child -> child.bind(type))
            .getInstance(type);
      } catch (ProvisionException failure) {
        throw failure.getCause() instanceof RuntimeException own ? own : failure;
      } catch (CreationException failure) {
        throw new InvalidInputException(
            "cannot make " + spec + ": " + words(failure.getErrorMessages()), failure);
      }
    };
  }

  private static Module parameters(TermSpec spec) {
    return binder -> {
      for (String key : spec.keys()) {
        Named name = Names.named(key);
        binder.bind(Key.get(String.class, name)).toInstance(spec.text(key));
        binder.bind(Key.get(Double.class, name)).toProvider(() -> spec.number(key));
        binder.bind(Key.get(Integer.class, name)).toProvider(() -> spec.integer(key));
      }
    };
  }

  private static String words(Collection<Message> messages) {
    return messages.stream().map(Message::getMessage).collect(Collectors.joining("; "));
  }
}
