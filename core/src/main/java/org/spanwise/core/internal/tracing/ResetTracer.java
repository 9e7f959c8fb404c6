package org.spanwise.core.internal.tracing;

import java.util.LinkedHashMap;
import java.util.Map;
import org.spanwise.autodiff.Real;
import org.spanwise.core.model.Reset;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Variable;

/** Collects the new values of one reset. */
public final class ResetTracer extends Tracer implements Reset {
    private final Map<Integer, Real> values = new LinkedHashMap<>();

    public ResetTracer(Scene scene) {
        super(scene);
    }

    @Override
    public void set(Variable variable, Real value) {
        if (variable instanceof Parameter) {
            throw new IllegalArgumentException("A reset cannot set the parameter '" + variable + "'. Use a Memory.");
        }
        if (values.put(layout.slot(variable), value) != null) {
            throw new IllegalArgumentException("One reset sets '" + variable + "' twice");
        }
    }

    public Block finish(String owner) {
        return compile(owner, values);
    }
}
