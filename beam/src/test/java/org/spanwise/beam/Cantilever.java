package org.spanwise.beam;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.signal.VectorSignal;

/** A clamped beam in a model under construction, with the shorthand that the beam tests share. */
final class Cantilever {
    /** The test beam of Cheng (2002), Table 4.1, which is 1 m long. */
    static final Section TEST_SECTION =
            Section.rigid().axial(1e6).torsion(50).bending(50, 1000).mass(0.2).rotaryInertia(1e-4, 1e-6, 1e-4);

    static final Beam TEST_BEAM = Beam.straight(1, TEST_SECTION);

    final Model.Builder builder = Model.builder();
    final Frame hub;
    final Beam beam;

    Cantilever(Beam beam) {
        this(beam, 0);
    }

    Cantilever(Beam beam, double spin) {
        hub = spin == 0 ? Frame.GROUND : builder.spinningFrame(Vector3D.PLUS_K, spin);
        this.beam = builder.add("beam", beam.clampedTo(hub));
    }

    Cantilever tipForce(double x, double y, double z) {
        builder.add(
                "tip force", Load.on(beam.tip()).force(new Vector3D(x, y, z)).in(hub));
        return this;
    }

    Cantilever tipMoment(double x, double y, double z) {
        builder.add(
                "tip moment", Load.on(beam.tip()).moment(new Vector3D(x, y, z)).in(hub));
        return this;
    }

    State solve() {
        return Steady.solve(builder.build());
    }

    VectorSignal tipPosition() {
        return beam.tip().positionIn(hub);
    }

    VectorSignal tipDisplacement() {
        return beam.displacement(beam.length());
    }

    static void assertVector(double x, double y, double z, Vector3D actual, double tolerance) {
        assertArrayEquals(new double[] {x, y, z}, actual.toArray(), tolerance);
    }

    static void assertRelative(double expected, double actual, double tolerance) {
        assertEquals(expected, actual, tolerance * Math.abs(expected));
    }
}
