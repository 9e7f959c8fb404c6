package org.spanwise.core.transport;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.transients.Transient;

/** Expected values are closed forms. */
class CommandTest {
    private static final State CLOCK = clock();

    private static State clock() {
        Model.Builder builder = Model.builder();
        builder.add("body", RigidBody.of(1, 1, 1, 1));
        return builder.build().initialState();
    }

    @Test
    void movesEndWhenTheyShould() {
        assertEquals(
                709.428, Command.holding(0).moveTo(42.82, 5, 0.03048, 0.06096).endTime(), 5e-4);
        assertEquals(
                5 + 2 * Math.sqrt(50),
                Command.holding(0).moveTo(1.524, 5, 0.03048, 0.3048).endTime(),
                1e-12);
    }

    @Property(seed = "1", tries = 15)
    void moveIsSymmetricAndKeepsItsLimits(
            @ForAll @DoubleRange(min = -9, max = 9) double target,
            @ForAll @DoubleRange(min = 0, max = 1) double share) {
        Command move = Command.holding(1).moveTo(target, 2, 0.5, 1.2);
        double elapsed = share * (move.endTime() - 2);
        State early = CLOCK.at(2 + elapsed);
        assertEquals(
                1 + target,
                early.value(move) + CLOCK.at(move.endTime() - elapsed).value(move),
                1e-12);
        double speed = Math.min(1.2, 0.5 * Math.min(elapsed, move.endTime() - 2 - elapsed));
        assertEquals(speed, Math.abs(early.value(move.rate())), 1e-12);
    }

    @Test
    void rampsFollowOneAnotherButMayNotOverlap() {
        Command ramps = Command.holding(1).rampTo(3, 1, 2).rampTo(-1, 4, 1);
        assertEquals(2, CLOCK.at(1.5).value(ramps), 1e-14);
        assertEquals(3, CLOCK.at(3).value(ramps), 1e-14);
        assertEquals(0, CLOCK.at(7).value(ramps), 1e-14);
        assertEquals(-1, CLOCK.at(9).value(ramps), 1e-14);
        assertThrows(IllegalArgumentException.class, () -> ramps.rampTo(0, 7, 1));
    }

    @Test
    void movingMassSlowsATurntable() {
        Model.Builder builder = Model.builder();
        RigidBody table = builder.add("table", RigidBody.of(30, 5, 5, 8).spinning(new Vector3D(0, 0, 2)));
        Command out = Command.holding(0).moveTo(2, 0.5, 4, 1.5);
        MovingMass lift = builder.add("lift", MovingMass.on(Rail.straight(table, Vector3D.PLUS_I), 6, out));
        State end = Transient.from(builder.build()).until(3).finalState();
        assertEquals(2, end.value(lift.frame().positionIn(table).x()), 1e-12);
        assertEquals(
                2 * 8 / (8 + 30 * 6 / 36.0 * 4),
                end.value(table.angularVelocity().z()),
                1e-6);
    }
}
