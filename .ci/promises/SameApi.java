import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.filter.JavadocLikePackageFilter;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChange;
import japicmp.model.JApiCompatibilityChangeType;
import java.io.File;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Fails if a program written against one module path, the first argument, could break on the second. */
final class SameApi {
    /** With those of {@code org.polymix.api.fit}, the interfaces that Polymix alone implements. */
    private static final Set<String> OURS = Set.of(
            "org.polymix.api.Engine",
            "org.polymix.tables.ModelSource",
            "org.polymix.valueadded.RankShift",
            "org.polymix.valueadded.TeacherEffect",
            "org.polymix.valueadded.VarianceShares");

    /** Changes that break only a class that implements the interface. */
    private static final Set<JApiCompatibilityChangeType> GAINS = Set.of(
            JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE,
            JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE);

    /** Default methods are how an interface grows. */
    private static final Set<JApiCompatibilityChangeType> DEFAULTS = Set.of(
            JApiCompatibilityChangeType.METHOD_NEW_DEFAULT, JApiCompatibilityChangeType.METHOD_ABSTRACT_NOW_DEFAULT);

    private final Set<String> breaks = new TreeSet<>();
    private final Set<String> packages = new TreeSet<>();

    private SameApi() {}

    public static void main(String[] args) {
        SameApi check = new SameApi();
        check.compareModules(finder(args[0]), finder(args[1]));
        int types = check.compareTypes(args[0], args[1]);
        check.breaks.forEach(System.err::println);
        System.out.printf("%d types in %d packages: %d breaks%n", types, check.packages.size(), check.breaks.size());
        System.exit(check.breaks.isEmpty() && types > 0 ? 0 : 1);
    }

    private void compareModules(ModuleFinder old, ModuleFinder now) {
        for (ModuleReference module : old.findAll()) {
            String name = module.descriptor().name();
            // A module that exports only to friends and provides nothing is of no use to a program.
            boolean usable = !exports(module).isEmpty()
                    || !module.descriptor().provides().isEmpty()
                    || module.descriptor().exports().isEmpty();
            if (!name.startsWith("org.polymix.") || !usable) {
                continue;
            }
            packages.addAll(exports(module));
            now.find(name)
                    .ifPresentOrElse(
                            successor -> {
                                lost(name + " must export ", exports(module), exports(successor));
                                lost(name + " must require transitively ", implied(old, name), implied(now, name));
                            },
                            () -> breaks.add("The module " + name + " is gone"));
        }
    }

    private void lost(String message, List<String> old, List<String> now) {
        old.stream().filter(name -> !now.contains(name)).forEach(name -> breaks.add(message + name));
    }

    private static List<String> exports(ModuleReference module) {
        return module.descriptor().exports().stream()
                .filter(export -> !export.isQualified())
                .map(ModuleDescriptor.Exports::source)
                .toList();
    }

    /** Returns the modules that a program reads by requiring the one named. */
    private static List<String> implied(ModuleFinder finder, String name) {
        return finder.find(name).stream()
                .flatMap(module -> module.descriptor().requires().stream())
                .filter(required -> required.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE))
                .flatMap(required ->
                        Stream.concat(Stream.of(required.name()), implied(finder, required.name()).stream()))
                .toList();
    }

    private int compareTypes(String old, String now) {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        // The testkit needs JUnit, which is on this program's class path.
        String own = File.pathSeparator + System.getProperty("java.class.path");
        options.setOldClassPath(entries(old + own));
        options.setNewClassPath(entries(now + own));
        packages.forEach(name -> options.getFilters().getIncludes().add(new JavadocLikePackageFilter(name, true)));
        List<JApiClass> types = new JarArchiveComparator(options).compare(archives(old), archives(now));
        types.removeIf(type -> !type.getOldClass().isPresent());
        // The members of an interface are public even where the interface itself is not.
        List<String> visible =
                types.stream().map(JApiClass::getFullyQualifiedName).toList();
        types.removeIf(type -> !visible.contains(type.getFullyQualifiedName().replaceFirst("\\$.*", "")));
        types.forEach(this::judge);
        return types.size();
    }

    private void judge(JApiClass type) {
        String name = type.getFullyQualifiedName();
        boolean ours = OURS.contains(name) || name.startsWith("org.polymix.api.fit.");
        judge(name, type, ours);
        judge(name + ", its superclass", type.getSuperclass(), ours);
        type.getInterfaces().forEach(parent -> judge(name + " as " + parent.getFullyQualifiedName(), parent, ours));
        type.getFields().forEach(field -> judge(name + "." + field.getName(), field, ours));
        List<JApiBehavior> behaviors = new ArrayList<>(type.getConstructors());
        behaviors.addAll(type.getMethods());
        for (JApiBehavior behavior : behaviors) {
            List<String> parameters = behavior.getParameters().stream()
                    .map(parameter -> parameter.getType())
                    .toList();
            if (behavior.getChangeStatus() != JApiChangeStatus.NEW
                    && parameters.stream().anyMatch(this::hidden)) {
                continue;
            }
            String member = name + "." + behavior.getName() + "(" + String.join(", ", parameters) + ")";
            judge(member, behavior, ours);
            behavior.getParameters().forEach(parameter -> judge(member, parameter, ours));
        }
        type.getMethods().forEach(method -> judge(name + "." + method.getName(), method.getReturnType(), ours));
    }

    private void judge(String name, JApiCompatibility element, boolean ours) {
        for (JApiCompatibilityChange change : element.getCompatibilityChanges()) {
            boolean allowed = DEFAULTS.contains(change.getType()) || (ours && GAINS.contains(change.getType()));
            if (!allowed && !(change.isBinaryCompatible() && change.isSourceCompatible())) {
                breaks.add(name + ": " + change.getType());
            }
        }
    }

    /** Tells whether the release kept a type to itself, so that no program could pass one to a method. */
    private boolean hidden(String type) {
        return type.startsWith("org.polymix.") && !packages.contains(type.substring(0, type.lastIndexOf('.')));
    }

    private static List<String> entries(String path) {
        return List.of(path.split(File.pathSeparator));
    }

    private static ModuleFinder finder(String path) {
        return ModuleFinder.of(entries(path).stream().map(Path::of).toArray(Path[]::new));
    }

    private static List<JApiCmpArchive> archives(String path) {
        return entries(path).stream()
                .map(File::new)
                .filter(file -> file.getName().startsWith("polymix-"))
                .map(file -> new JApiCmpArchive(file, "n.a."))
                .toList();
    }
}
