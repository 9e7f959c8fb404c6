package org.spanwise.core.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Real;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.ode.DaeSystem;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Vector3;

/** Expected values are closed forms. */
class ModelTest {
    private final Model.Builder builder = Model.builder();

    private SprungMass mass(Frame reference, Signal stiffness) {
        return builder.add("mass", new SprungMass(reference, Vector3D.PLUS_I, 2, stiffness));
    }

    private void assertRefused(String expected) {
        String message =
                assertThrows(IllegalArgumentException.class, builder::build).getMessage();
        assertTrue(message.contains(expected), message);
    }

    @Test
    void initialVelocitiesFollowAChangedSpinParameter() {
        Parameter spin = builder.parameter("spin", 3);
        mass(builder.spinningFrame(Vector3D.PLUS_K, spin), Signal.of(100));
        State state = builder.build().initialState();
        assertEquals(9, state.value(Overall.KINETIC_ENERGY), 1e-14);
        assertEquals(10, state.with(spin, 5).vector(Overall.ANGULAR_MOMENTUM).getZ(), 1e-14);
    }

    @Test
    void aCarriedFrameDerivesItsVelocity() {
        mass(Frame.GROUND, Signal.of(1));
        Frame hub = builder.spinningFrame(Vector3D.PLUS_K, 2);
        Frame slider = hub.carrying(now -> new Pose(
                Vector3.of(Vector3D.PLUS_I).multiply(now.time().square()),
                Quaternion.about(Vector3D.PLUS_K, now.time())));
        State state = builder.build().initialState().at(3);
        Vector3D inHub = state.orientation(slider, hub)
                .applyTo(state.vector(now -> now.velocity(slider).linear()));
        assertEquals(0, inHub.distance(new Vector3D(6, 18, 0)), 1e-13);
        assertEquals(3, state.vector(now -> now.velocity(slider).angular()).getZ(), 1e-14);
        assertEquals(1, state.vector(now -> now.velocity(slider, hub).angular()).getZ(), 1e-14);
    }

    @Property(seed = "1", tries = 10)
    void theJacobianMatchesCentralDifferences(@ForAll long seed) {
        Model.Builder parts = Model.builder().gravity(new Vector3D(1, 2, 3));
        Frame hub = parts.spinningFrame(new Vector3D(1, 1, 0), 2);
        SprungMass first = parts.add("first", new SprungMass(hub, Vector3D.PLUS_I, 2, Signal.of(5)));
        SprungMass second = parts.add("second", new SprungMass(first.frame, Vector3D.PLUS_J, 1, Signal.of(3)));
        parts.add("weld", Joint.weld(hub.offset(1, 1, 0), second.frame));
        parts.add("push", Load.on(second.frame.offset(0, 0, 1)).force(Vector3D.PLUS_I));
        DaeSystem system = parts.build().initialState().system();
        int size = system.size();
        Random random = new Random(seed);
        double[][] point = {random.doubles(size).toArray(), random.doubles(size).toArray()};
        int[] starts = system.columnStarts();
        int[] rows = system.rows();
        double[][] jacobian = new double[2][rows.length];
        system.jacobian(0.5, point[0], point[1], jacobian[0], jacobian[1]);
        for (int side = 0; side < 2; side++) {
            for (int column = 0; column < size; column++) {
                double[] above = new double[size];
                double[] below = new double[size];
                point[side][column] += 1e-5;
                system.residual(0.5, point[0], point[1], above);
                point[side][column] -= 2e-5;
                system.residual(0.5, point[0], point[1], below);
                point[side][column] += 1e-5;
                double[] exact = new double[size];
                for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
                    exact[rows[entry]] = jacobian[side][entry];
                }
                for (int row = 0; row < size; row++) {
                    assertEquals((above[row] - below[row]) / 2e-5, exact[row], 1e-4);
                }
            }
        }
    }

    @Test
    void aConnectedInputFollowsItsSourceInTheLargerModel() {
        Input push = builder.input("push");
        SprungMass mass = mass(Frame.GROUND, Signal.of(100));
        builder.add("load", Load.on(mass.frame).force(VectorSignal.of(Vector3D.PLUS_K, push)));
        Model open = builder.build();
        Signal height = mass.frame.position().z();
        State pushed = Steady.solve(open.initialState().with(push, 10));
        Model closed = open.toBuilder()
                .connect(push, Signal.of(10).subtract(height.multiply(300)))
                .build();
        assertEquals(0.1, pushed.in(closed).value(height), 1e-14);
        assertEquals(0.025, Steady.solve(pushed.in(closed)).value(height), 1e-14);
        assertEquals(List.of(), closed.inputs());
    }

    @Test
    void refusesTheUnknownsOfAComponentThatWasNotAdded() {
        mass(Frame.GROUND, Signal.of(1));
        builder.add("push", Load.on(new SprungMass(Frame.GROUND, Vector3D.ZERO, 1, Signal.of(1)).frame));
        assertRefused("In 'push': The unknown");
    }

    @Test
    void refusesAComponentAddedTwice() {
        builder.add("again", mass(Frame.GROUND, Signal.of(1)));
        assertRefused("is declared again as 'again, centre");
    }

    @Test
    void refusesAFreedomWithNoEquation() {
        builder.add("ghost", FreeFrame.in(Frame.GROUND, Pose.IDENTITY, 1, 1));
        assertRefused("The equation of 'ghost: velocity x' holds no unknown");
    }

    @Test
    void refusesABranchOnATracedValue() {
        mass(Frame.GROUND, now -> now.time().value() > 1 ? Real.ONE : Real.ZERO);
        assertRefused("select");
    }

    @Test
    void refusesTheRateOfAnInputAndAnAlgebraicLoop() {
        Input input = builder.input("command");
        mass(Frame.GROUND, input.rate());
        assertRefused("The rate of the input 'command' is not known");
        builder.connect(input, input.multiply(2));
        assertRefused("depends on it directly");
    }
}
