package org.spanwise.core.multibody;

import java.util.List;
import java.util.stream.Stream;
import org.spanwise.autodiff.Real;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Reset;
import org.spanwise.core.signal.Memory;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Vector3;

/** The relative orientation in which two frames were assembled. */
final class Datum {
    private final List<Memory> components = Stream.of("w", "x", "y", "z")
            .map(name -> Memory.of("assembled orientation " + name, 0))
            .toList();

    void set(Reset now, Quaternion orientation) {
        Real[] values = orientation.toArray();
        for (int i = 0; i < values.length; i++) {
            now.set(components.get(i), values[i]);
        }
    }

    Quaternion at(Context now) {
        return new Quaternion(
                components.get(0).at(now), Vector3.of(i -> components.get(i + 1).at(now)));
    }
}
