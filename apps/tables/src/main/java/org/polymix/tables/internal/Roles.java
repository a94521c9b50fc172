package org.polymix.tables.internal;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.tables.Table;

/** Finds the columns that an application needs, in any letter case and under other names. */
public final class Roles {
    private Roles() {}

    /** Returns the column for a role: the one chosen by the user, or else the one that has its name or an alias. */
    public static Optional<String> find(Table table, Map<String, String> chosen, String role, String... aliases) {
        String choice = chosen.get(role);
        List<String> names = choice == null
                ? Stream.concat(Stream.of(role), Stream.of(aliases)).toList()
                : List.of(choice);
        for (String name : names) {
            List<String> alike = table.columnNames().stream()
                    .filter(column -> plain(column).equals(plain(name)))
                    .toList();
            if (table.has(name) || alike.size() == 1) {
                return Optional.of(table.has(name) ? name : alike.get(0));
            }
            if (alike.size() > 1) {
                throw new InvalidInputException(table.name() + " has the columns " + String.join(" and ", alike)
                        + ", and either could be '" + role + "'. Choose one with " + flag(role) + ".");
            }
        }
        if (choice != null) {
            table.column(choice);
        }
        return Optional.empty();
    }

    /** Does as {@link #find}, and refuses a table without the column. */
    public static String require(Table table, Map<String, String> chosen, String role, String... aliases) {
        return find(table, chosen, role, aliases)
                .orElseThrow(() -> new InvalidInputException(table.name() + " has no column '" + role
                        + "'. If it has another name, give that with " + flag(role) + ". Present: "
                        + table.columnNames().stream().limit(30).collect(Collectors.joining(", ")) + "."));
    }

    /** Returns an unmodifiable copy of a choice of columns, once all its roles are known ones. */
    public static Map<String, String> checked(Map<String, String> chosen, List<String> roles) {
        for (String role : chosen.keySet()) {
            if (!roles.contains(role)) {
                throw InvalidInputException.unknown("role of a column", role, roles);
            }
        }
        return Collections.unmodifiableMap(new TreeMap<>(chosen));
    }

    private static String flag(String role) {
        return "{column = " + role + "=NAME}";
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[ ._-]", "");
    }
}
