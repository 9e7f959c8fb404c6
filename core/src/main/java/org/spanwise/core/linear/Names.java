package org.spanwise.core.linear;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Distinct names for the entries of a vector. */
final class Names {
    private final String kind;
    private final List<String> list;
    private final Map<String, Integer> places = new HashMap<>();

    Names(String kind, List<String> names, int count) {
        this.kind = kind;
        list = List.copyOf(names);
        if (list.size() != count) {
            throw new IllegalArgumentException(
                    "There must be " + count + " " + kind + " names, but there are " + list.size());
        }
        for (String name : list) {
            if (places.put(name, places.size()) != null) {
                throw new IllegalArgumentException("The " + kind + " name '" + name + "' is given twice");
            }
        }
    }

    /** Returns the prefix followed by 1, 2 and so on. */
    static Names numbered(String kind, String prefix, int count) {
        return new Names(
                kind, IntStream.rangeClosed(1, count).mapToObj(i -> prefix + i).toList(), count);
    }

    List<String> list() {
        return list;
    }

    int place(String name) {
        Integer place = places.get(name);
        if (place == null) {
            throw new IllegalArgumentException("There is no " + kind + " '" + name + "' among " + this);
        }
        return place;
    }

    @Override
    public String toString() {
        return list.size() <= 12 ? list.toString() : list.subList(0, 12) + " and " + (list.size() - 12) + " more";
    }
}
