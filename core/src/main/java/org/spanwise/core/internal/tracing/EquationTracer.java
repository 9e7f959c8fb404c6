package org.spanwise.core.internal.tracing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spanwise.autodiff.Real;
import org.spanwise.core.model.Equations;
import org.spanwise.core.signal.Unknown;

/** Collects the terms of one block of equations. */
public final class EquationTracer extends Tracer implements Equations {
    private final Map<Integer, Real> terms = new LinkedHashMap<>();
    private final List<Real> velocities = new ArrayList<>();
    private final List<Real> forces = new ArrayList<>();

    public EquationTracer(Scene scene) {
        super(scene);
    }

    @Override
    public void add(Unknown owner, Real term) {
        add(layout.slot(owner), term);
    }

    private void add(int row, Real term) {
        if (!term.isConstant() || term.value() != 0) {
            terms.merge(row, term, Real::add);
        }
    }

    @Override
    public void applyForce(Real velocity, Real force) {
        if (!velocity.isConstant()) {
            velocities.add(velocity);
            forces.add(force);
        }
    }

    public Block finish(String owner) {
        if (!velocities.isEmpty()) {
            addGeneralizedForces();
        }
        return compile(owner, terms);
    }

    /** One reverse sweep gives every generalised force: Kane's partial velocities, never formed. */
    private void addGeneralizedForces() {
        List<Integer> rows = new ArrayList<>();
        List<Real> speeds = new ArrayList<>();
        for (int slot : slots) {
            if (slot != Formula.NO_SLOT
                    && slot < layout.size()
                    && layout.unknown(slot).kind() == Unknown.Kind.VELOCITY) {
                rows.add(slot);
                speeds.add(read(slot));
            }
        }
        Real[] generalized = trace.reverse(
                velocities.toArray(new Real[0]), forces.toArray(new Real[0]), speeds.toArray(new Real[0]));
        for (int i = 0; i < generalized.length; i++) {
            add(rows.get(i), generalized[i].negate());
        }
    }
}
