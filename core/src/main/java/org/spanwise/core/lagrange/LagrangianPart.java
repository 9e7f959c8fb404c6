package org.spanwise.core.lagrange;

import static org.spanwise.core.lagrange.Derivation.join;
import static org.spanwise.core.lagrange.Derivation.one;

import java.util.Arrays;
import org.spanwise.autodiff.Derivatives;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Equations;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Totals;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.spatial.Velocity;

/**
 * A {@link Lagrangian} system as a part of a model, from {@link EquationsOfMotion#part}. Joints, loads and sensors attach
 * to it through its {@linkplain #frame frames}.
 *
 * <p>The model's gravity does not act on it: put gravity in the Lagrangian. It reports −L at rest as its potential energy
 * and the rest of v·∂L/∂v − L as kinetic, but no mass or momentum. A signal that drives a parameter counts as constant
 * when momenta and constraints are differentiated, so motion that is prescribed belongs in the time argument.
 */
public final class LagrangianPart implements Component {
    private final Derivation kernels;
    private final Unknown[] coordinates;
    private final Unknown[] velocities;
    private final Unknown[] multipliers;
    private final double[] q;
    private final double[] v;
    private final Signal[] parameters;

    LagrangianPart(Derivation kernels, double[] q, double[] v, Signal[] parameters) {
        this.kernels = kernels;
        this.q = q;
        this.v = v;
        this.parameters = parameters;
        coordinates = new Unknown[kernels.n];
        velocities = new Unknown[kernels.n];
        multipliers = new Unknown[kernels.constraints];
        Arrays.setAll(coordinates, i -> Unknown.position(kernels.names[i], kernels.scales[i]));
        Arrays.setAll(velocities, i -> Unknown.velocity(kernels.names[i] + " rate", kernels.scales[i]));
        Arrays.setAll(multipliers, i -> Unknown.force("multiplier " + i, 1));
    }

    /** Returns a coordinate. */
    public Unknown coordinate(int index) {
        return coordinates[Require.within("the coordinate", index, 0, kernels.n - 1)];
    }

    /** Returns the rate of a coordinate. A force applied along it is a generalised force. */
    public Unknown velocity(int index) {
        return velocities[Require.within("the coordinate", index, 0, kernels.n - 1)];
    }

    /** Returns the multiplier of a constraint. */
    public Unknown multiplier(int index) {
        return multipliers[Require.within("the constraint", index, 0, kernels.constraints - 1)];
    }

    /** Returns the frame with this pose over the ground. Loads on it become generalised forces. */
    public Frame frame(Lagrangian.OfPosition<Pose> pose) {
        return new Frame() {
            @Override
            public Frame reference() {
                return Frame.GROUND;
            }

            @Override
            public Pose localPose(Context now) {
                return pose.at(now.time(), read(now, coordinates));
            }

            @Override
            public Velocity inertialVelocity(Context now) {
                Real[] rates = Derivatives.along(
                        1,
                        x -> {
                            Pose moved = pose.at(x[0], Arrays.copyOfRange(x, 1, x.length));
                            return join(
                                    moved.position().toArray(),
                                    moved.orientation().toArray());
                        },
                        join(one(now.time()), read(now, coordinates)),
                        join(one(Real.ONE), read(now, velocities)));
                Quaternion turn = localPose(now).orientation();
                return new Velocity(
                        turn.unrotate(Vector3.of(axis -> rates[axis])),
                        turn.angularVelocity(new Quaternion(rates[3], Vector3.of(axis -> rates[4 + axis]))));
            }
        };
    }

    @Override
    public void define(Definition part) {
        part.unknowns(coordinates);
        part.unknowns(velocities);
        part.unknowns(multipliers);
        part.deriveScales(velocities);
        part.deriveScales(multipliers);
        part.initially(start -> {
            for (int i = 0; i < kernels.n; i++) {
                start.set(coordinates[i], Real.of(q[i]));
                start.set(velocities[i], Real.of(v[i]));
            }
        });
        part.equations(this::equations);
        part.totals(Frame.GROUND, now -> {
            Real[] energy = kernels.energy.apply(inputs(now));
            return new Totals(
                    Real.ZERO, Vector3.ZERO, Vector3.ZERO, Vector3.ZERO, energy[0].subtract(energy[1]), energy[1]);
        });
    }

    private void equations(Equations now) {
        Real[] accelerations = new Real[kernels.n];
        Arrays.setAll(accelerations, i -> velocities[i].rateAt(now));
        Real[] balance = kernels.balance.apply(join(inputs(now), accelerations, read(now, multipliers)));
        for (int i = 0; i < kernels.n; i++) {
            now.add(coordinates[i], coordinates[i].rateAt(now).subtract(velocities[i].at(now)));
            now.add(velocities[i], balance[i]);
        }
        Real[] errors = kernels.errors.apply(inputs(now));
        for (int i = 0; i < multipliers.length; i++) {
            now.add(multipliers[i], errors[i < kernels.holonomic ? i : kernels.holonomic + i]);
        }
    }

    private Real[] inputs(Context now) {
        return join(one(now.time()), read(now, coordinates), read(now, velocities), read(now, parameters));
    }

    private static Real[] read(Context now, Signal[] signals) {
        return Arrays.stream(signals).map(signal -> signal.at(now)).toArray(Real[]::new);
    }

    @Override
    public String toString() {
        return "Lagrangian part in " + Arrays.toString(kernels.names);
    }
}
