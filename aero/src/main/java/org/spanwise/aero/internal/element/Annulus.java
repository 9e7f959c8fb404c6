package org.spanwise.aero.internal.element;

import java.util.Arrays;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.aero.airfoil.Coefficients;
import org.spanwise.autodiff.Kernel;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.SparseJacobian;
import org.spanwise.autodiff.Trace;

/**
 * The balance of a blade element with the momentum of its annulus, as one equation in the inflow angle φ.
 *
 * <p>Given φ, the element's loads fix what undisturbed flow would have led to it. The residual is the angle of that flow
 * less the true one. It is continuous, and grows by 2π when φ does, so a root is always bracketed: this carries the idea
 * of Ning (2014) through hover, descent and a stopped rotor. The flow through the disc is positive against the thrust.
 */
public final class Annulus {
    /** The places of the inputs. The speeds are the undisturbed flow's, through the disc and against the rotation. */
    public static final class In {
        public static final int INFLOW_ANGLE = 0;
        public static final int CHORD = 1;
        public static final int PITCH = 2;
        public static final int NORMAL_SPEED = 3;
        public static final int TANGENTIAL_SPEED = 4;
        public static final int SOLIDITY_BY_CHORD = 5;
        public static final int TIP_EXPONENT = 6;
        public static final int HUB_EXPONENT = 7;
        public static final int DENSITY = 8;
        public static final int MACH_BY_SPEED = 9;
        public static final int REYNOLDS_BY_SPEED_AND_CHORD = 10;
        public static final int COUNT = 11;

        /** Derivatives are taken by this many, from the first. */
        public static final int DIFFERENTIATED = 5;

        private In() {}
    }

    /** The places of the outputs. Loads are per length, and the tangential force resists the rotation. */
    public static final class Out {
        public static final int RESIDUAL = 0;
        public static final int NORMAL_FORCE = 1;
        public static final int TANGENTIAL_FORCE = 2;
        public static final int MOMENT = 3;
        public static final int ANGLE_OF_ATTACK = 4;
        public static final int INDUCED_SPEED = 5;
        public static final int SWIRL_SPEED = 6;
        public static final int LIFT = 7;
        public static final int DRAG = 8;
        public static final int LOSS_FACTOR = 9;
        public static final int MACH = 10;
        public static final int COUNT = 11;

        /** This many, from the first, have derivatives. */
        public static final int DIFFERENTIATED = 4;

        private Out() {}
    }

    /** The loss exponent that means no loss. */
    public static final double NO_LOSS = 1e4;

    /** Beyond this exponent the loss factor is 1 to rounding. */
    private static final double SATURATED_EXPONENT = 40;

    private static final double TINY = 1e-14;

    /** With no flow through the disc, momentum theory would spin the air up with the blade and lose all its load. */
    private static final double LEAST_SWIRL_FLOW = 0.02;

    private static final Map<Airfoil, Annulus[]> COMPILED = new WeakHashMap<>();

    private final Kernel search;
    private final Kernel loads;
    private final Kernel differentiated;
    private volatile @Nullable Slopes slopes;

    /** How the element's loads are resolved, and whether the wake turns. */
    public enum Formulation {
        SWIRL,
        NO_SWIRL,
        SMALL_ANGLES
    }

    private Annulus(Airfoil airfoil, Formulation formulation) {
        Trace trace = Trace.begin();
        Real[] in = trace.inputs(In.COUNT);
        Real[] out = balance(airfoil, formulation, in);
        Real impliedAngle = out[Out.RESIDUAL];
        Real trueAngle = formulation == Formulation.SMALL_ANGLES
                ? in[In.NORMAL_SPEED].divide(in[In.TANGENTIAL_SPEED])
                : in[In.NORMAL_SPEED].atan2(in[In.TANGENTIAL_SPEED]);
        search = trace.compile(impliedAngle);
        out[Out.RESIDUAL] = impliedAngle.subtract(trueAngle);
        loads = trace.compile(out);
        differentiated = trace.compile(Arrays.copyOf(out, Out.DIFFERENTIATED));
    }

    /** Returns the compiled balance, which is kept for as long as the airfoil is, so that a redesign traces nothing. */
    @SuppressWarnings("EnumOrdinal") // Only a cache slot.
    public static Annulus of(Airfoil airfoil, Formulation formulation) {
        synchronized (COMPILED) {
            Annulus[] known = COMPILED.computeIfAbsent(airfoil, key -> new Annulus[Formulation.values().length]);
            if (known[formulation.ordinal()] == null) {
                known[formulation.ordinal()] = new Annulus(airfoil, formulation);
            }
            return known[formulation.ordinal()];
        }
    }

    /** Returns the angle of the undisturbed flow that would lead to an inflow angle. */
    public double undisturbedAngle(double inflowAngle, double[] in, double[] scratch) {
        in[In.INFLOW_ANGLE] = inflowAngle;
        search.evaluate(in, scratch);
        return scratch[0];
    }

    public void loads(double[] in, double[] out) {
        loads.evaluate(in, out);
    }

    /** Writes the derivatives of each result by each variable, with the inflow angle following its root. */
    public void derivatives(double[] in, double[] scratch, double[][] out) {
        Slopes known = slopes;
        if (known == null) {
            known = new Slopes(
                    differentiated.jacobian(In.INFLOW_ANGLE, In.CHORD, In.PITCH, In.NORMAL_SPEED, In.TANGENTIAL_SPEED));
            slopes = known;
        }
        known.kernel.evaluate(in, scratch);
        for (double[] row : out) {
            Arrays.fill(row, 0);
        }
        for (int entry = 0; entry < known.rows.length; entry++) {
            out[known.rows[entry]][known.columns[entry]] = scratch[entry];
        }
        for (int variable = In.CHORD; variable < In.DIFFERENTIATED; variable++) {
            double shift = -out[Out.RESIDUAL][variable] / out[Out.RESIDUAL][In.INFLOW_ANGLE];
            for (int result = Out.NORMAL_FORCE; result < Out.DIFFERENTIATED; result++) {
                out[result][variable] += out[result][In.INFLOW_ANGLE] * shift;
            }
        }
    }

    /** Returns the outputs, with the angle of the implied undisturbed flow where the residual goes. */
    private static Real[] balance(Airfoil airfoil, Formulation formulation, Real[] in) {
        boolean small = formulation == Formulation.SMALL_ANGLES;
        Real phi = in[In.INFLOW_ANGLE];
        Real sine = small ? phi : phi.sin();
        Real cosine = small ? Real.ONE : phi.cos();
        Real undisturbed = SectionLoad.speed(in[In.TANGENTIAL_SPEED], small ? Real.ZERO : in[In.NORMAL_SPEED]);
        Real mach = undisturbed.multiply(in[In.MACH_BY_SPEED]);
        Real reynolds = undisturbed.multiply(in[In.CHORD]).multiply(in[In.REYNOLDS_BY_SPEED_AND_CHORD]);
        Real angle =
                small ? in[In.PITCH].subtract(phi) : in[In.PITCH].subtract(phi).remainder(2 * Math.PI);
        Coefficients c = small
                ? SectionLoad.unstalled(angle, held -> airfoil.at(held, mach, reynolds))
                : airfoil.at(angle, mach, reynolds);
        Real normal =
                small ? c.lift() : c.lift().multiply(cosine).subtract(c.drag().multiply(sine));
        Real tangential = c.lift().multiply(sine).add(c.drag().multiply(cosine));

        Real flow = sine.abs().max(TINY);
        Real loss = prandtl(in[In.TIP_EXPONENT].divide(flow)).multiply(prandtl(in[In.HUB_EXPONENT].divide(flow)));
        Real solidity = in[In.SOLIDITY_BY_CHORD].multiply(in[In.CHORD]);
        Real side = Real.select(sine.negate(), Real.of(-1), Real.ONE);
        Real through = side.multiply(
                oncoming(sine.abs(), flow, loss, side.multiply(solidity).multiply(normal)));
        Real across = formulation == Formulation.SWIRL
                ? cosine.add(solidity.multiply(tangential)
                        .divide(loss.multiply(flow.max(LEAST_SWIRL_FLOW)).multiply(4)))
                : cosine;
        Real turned = through.multiply(cosine)
                .subtract(across.multiply(sine))
                .atan2(across.multiply(cosine).add(through.multiply(sine)));
        Real speed = small
                ? in[In.TANGENTIAL_SPEED]
                : undisturbed.divide(through.square().add(across.square()).sqrt());
        Real pressure =
                speed.square().multiply(in[In.DENSITY]).multiply(in[In.CHORD]).multiply(0.5);
        return new Real[] {
            small ? through : phi.add(turned),
            pressure.multiply(normal),
            pressure.multiply(tangential),
            pressure.multiply(c.moment()).multiply(in[In.CHORD]),
            angle,
            speed.multiply(sine).subtract(in[In.NORMAL_SPEED]),
            in[In.TANGENTIAL_SPEED].subtract(speed.multiply(cosine)),
            c.lift(),
            c.drag(),
            loss,
            mach
        };
    }

    /** Prandtl's loss factor, (2/π)·acos(exp(−f)). */
    private static Real prandtl(Real exponent) {
        return exponent.min(SATURATED_EXPONENT).negate().exp().acos().multiply(2 / Math.PI);
    }

    /**
     * Returns the undisturbed flow n that leaves a flow p through the disc under a load t, all over the speed at the
     * blade. Momentum gives t = 4Fp(p − n). Past an induction of 0.4 Buhl's (2005) parabola takes over. Against the
     * oncoming flow, in the vortex ring, t gains 2n², which joins that parabola's end smoothly to hover.
     */
    private static Real oncoming(Real p, Real positiveP, Real loss, Real load) {
        Real lossFlow = loss.multiply(p);
        Real hover = lossFlow.multiply(p).multiply(4);
        Real momentum = p.subtract(load.divide(loss.multiply(positiveP).multiply(4)));
        Real ring = lossFlow.subtract(
                lossFlow.square().add(load.subtract(hover).multiply(0.5)).sqrt());
        Real linear = p.multiply(20.0 / 3).subtract(lossFlow.multiply(4));
        Real constant = p.square().multiply(50.0 / 9).subtract(hover).add(load);
        Real buhl = linear.add(linear.square().subtract(constant.multiply(8)).sqrt())
                .multiply(0.25);
        return Real.select(
                load.subtract(hover),
                ring,
                Real.select(load.negate().subtract(hover.multiply(2.0 / 3)), buhl, momentum));
    }

    private static final class Slopes {
        final Kernel kernel;
        final int[] rows;
        final int[] columns;

        Slopes(SparseJacobian jacobian) {
            kernel = jacobian.kernel();
            rows = jacobian.rows();
            columns = jacobian.columns();
        }
    }
}
