package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.aero.Atmosphere;
import org.spanwise.aero.Planform;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.aero.wake.FreeWake;
import org.spanwise.beam.Beam;
import org.spanwise.beam.Section;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.ode.Method;
import org.spanwise.core.transients.Transient;

class WakeCouplingTest {
    private static final Atmosphere STREAM = Atmosphere.SEA_LEVEL.wind(new Vector3D(0, -20, 0));
    private static final Planform PLANFORM = Planform.of(0.2, Airfoil.thin()).twist(s -> 0.03);

    private static Beam wing(Model.Builder builder) {
        Section section = Section.rigid()
                .torsion(2000)
                .bending(2e4, Double.POSITIVE_INFINITY)
                .mass(0.5)
                .rotaryInertia(1e-3, 0, 1e-3)
                .damping(0.03);
        return builder.add(
                "wing", Beam.straight(6, section).elements(3).order(3).clampedTo(Frame.GROUND));
    }

    /** Returns the tip deflection under the load of Prandtl's lifting line, by Glauert's series. */
    private static double liftingLineTip() {
        int terms = 30;
        double mu = 2 * Math.PI * 0.2 / (4 * 6);
        DMatrixRMaj matrix = new DMatrixRMaj(terms, terms);
        DMatrixRMaj angles = new DMatrixRMaj(terms, 1);
        for (int i = 0; i < terms; i++) {
            double theta = Math.PI * (i + 1) / (terms + 1);
            angles.set(i, mu * 0.03);
            for (int n = 1; n <= terms; n++) {
                matrix.set(i, n - 1, Math.sin(n * theta) * (1 + n * mu / Math.sin(theta)));
            }
        }
        DMatrixRMaj series = new DMatrixRMaj(terms, 1);
        assertTrue(CommonOps_DDRM.solve(matrix, angles, series));
        double tip = 0;
        for (int i = 0; i < 200; i++) {
            double theta = Math.PI * (i + 0.5) / 200;
            double s = 3 * (1 - Math.cos(theta));
            double circulation = 2
                    * 6
                    * 20
                    * IntStream.range(0, terms)
                            .mapToDouble(n -> series.get(n) * Math.sin((n + 1) * theta))
                            .sum();
            tip += 1.225 * 20 * circulation * s * s * (18 - s) / (6 * 2e4) * 3 * Math.sin(theta) * Math.PI / 200;
        }
        return tip;
    }

    @Test
    void aSlenderFlexibleWingSettlesUnderTheLoadOfTheLiftingLine() {
        Model.Builder builder = Model.builder();
        Beam wing = wing(builder);
        FreeWake wake = builder.add("wake", FreeWake.in(STREAM).surface(wing.stations(), PLANFORM));
        State end = Transient.from(builder.build())
                .method(Method.generalizedAlpha(0.01, 0.5))
                .couple(wake.start(0.02).coupling())
                .until(1)
                .finalState();

        assertEquals(1, end.value(wing.tip().position().z()) / liftingLineTip(), 0.02);
        assertEquals(
                1,
                end.value(wing.rootForce().z())
                        / end.value(wake.force(Frame.GROUND).z()),
                1e-3);
        assertEquals(
                1,
                end.value(wing.rootMoment().y())
                        / end.value(wake.moment(Frame.GROUND).y()),
                1e-3);
    }
}
