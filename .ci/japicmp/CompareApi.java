import japicmp.cli.CliParser;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.cmp.JarArchiveComparatorOptions.OverrideCompatibilityChange;
import japicmp.config.Options;
import japicmp.exception.JApiCmpException;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiSemanticVersionLevel;
import japicmp.output.incompatible.IncompatibleErrorOutput;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Runs japicmp with its own arguments, prints each break, and fails if there is one.
 *
 * <p>japicmp counts a method of a new superinterface as a break even where a default implements it.
 * So its rules on inherited methods give way to an exact one: no released type may leave a new
 * method for its subclasses to implement.
 */
final class CompareApi {
  private static final List<JApiCompatibilityChangeType> INHERITED =
      List.of(
          JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE,
          JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE,
          JApiCompatibilityChangeType.METHOD_DEFAULT_ADDED_IN_IMPLEMENTED_INTERFACE,
          JApiCompatibilityChangeType.METHOD_NEW_DEFAULT,
          JApiCompatibilityChangeType.METHOD_ABSTRACT_NOW_DEFAULT);

  private CompareApi() {}

  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    Options options = new CliParser().parse(arguments);
    JarArchiveComparatorOptions rules = JarArchiveComparatorOptions.of(options);
    for (JApiCompatibilityChangeType change : INHERITED) {
      rules.addOverrideCompatibilityChange(
          new OverrideCompatibilityChange(change, true, true, JApiSemanticVersionLevel.MINOR));
    }
    JarArchiveComparator comparator = new JarArchiveComparator(rules);
    List<JApiClass> types = comparator.compare(options.getOldArchives(), options.getNewArchives());
    List<String> breaks = newDuties(types, options);
    try {
      new IncompatibleErrorOutput(options, types, comparator).generate();
    } catch (JApiCmpException broken) {
      breaks.add(broken.getMessage().replace(",org.", "\norg."));
    }
    breaks.forEach(System.err::println);
    System.exit(breaks.isEmpty() ? 0 : 1);
  }

  private static List<String> newDuties(List<JApiClass> types, Options options)
      throws IOException, ClassNotFoundException {
    ClassLoader released = loader(options.getOldClassPath().orElseThrow());
    ClassLoader current = loader(options.getNewClassPath().orElseThrow());
    List<String> breaks = new ArrayList<>();
    for (JApiClass type : types) {
      if (type.getOldClass().isPresent() && type.getNewClass().isPresent()) {
        Class<?> before = Class.forName(type.getFullyQualifiedName(), false, released);
        Class<?> after = Class.forName(before.getName(), false, current);
        if (!Modifier.isPublic(before.getModifiers()) || before.isSealed()) {
          continue;
        }
        Set<String> added = abstractMethods(after);
        added.removeAll(abstractMethods(before));
        added.forEach(method -> breaks.add(before.getName() + " now requires " + method));
        if (after.isSealed()) {
          breaks.add(before.getName() + " is now sealed");
        }
      }
    }
    return breaks;
  }

  private static Set<String> abstractMethods(Class<?> type) {
    Set<String> methods = new TreeSet<>();
    for (Method method : type.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers())) {
        methods.add(method.getName() + Arrays.toString(method.getParameterTypes()));
      }
    }
    return methods;
  }

  private static ClassLoader loader(String classPath) throws IOException {
    List<URL> entries = new ArrayList<>();
    for (String entry : classPath.split(File.pathSeparator)) {
      entries.add(new File(entry).toURI().toURL());
    }
    return new URLClassLoader(entries.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }
}
