package org.spanwise.aero.strip;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanwise.aero.Atmosphere;
import org.spanwise.aero.Planform;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.aero.rotor.Inflow;
import org.spanwise.aero.rotor.Rotor;
import org.spanwise.aero.rotor.RotorDisc;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.model.Station;
import org.spanwise.core.multibody.Prescribed;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;

class AirloadsTest {
    private static final double SPEED = 20;
    private static final Atmosphere STREAM = Atmosphere.SEA_LEVEL.wind(new Vector3D(0, -SPEED, 0));

    /** Theodorsen's function, as Bisplinghoff, Ashley and Halfman (1955) tabulate it, sets the loads on a semichord of 1 m. */
    @ParameterizedTest
    @CsvSource({
        "0.05, 0.9090, -0.1306",
        "0.1, 0.8319, -0.1723",
        "0.2, 0.7276, -0.1886",
        "0.5, 0.5979, -0.1507",
        "1, 0.5394, -0.1003"
    })
    void aPitchingAndPlungingSectionHasTheodorsensLoads(double k, double f, double g) {
        double omega = k * SPEED;
        double a = -0.2;
        Signal wave = Signal.ofTime(t -> t.multiply(omega).sin().multiply(1e-4));
        Frame section =
                Prescribed.turning(Prescribed.sliding(Frame.GROUND, Vector3D.MINUS_K, wave), Vector3D.PLUS_I, wave);
        Model.Builder builder = Model.builder();
        Airloads loads = builder.add(
                "air",
                Airloads.on(
                                List.of(new Station(section, 0.5, 1)),
                                Planform.of(2, Airfoil.thin()).axis((1 + a) / 2),
                                STREAM)
                        .unsteady());
        Output lift = builder.output("lift", loads.force(Frame.GROUND).z());
        Output moment = builder.output("moment", loads.moment(section).x());
        double period = 2 * Math.PI / omega;
        double settled = period * Math.ceil(12 / period);
        History run = Transient.from(builder.build())
                .outputAt(settled, settled + period / 4)
                .until(settled + period / 4);

        Complex s = new Complex(0, omega);
        Complex circulatory =
                new Complex(f, g).multiply(s.multiply(1.5 - a).add(SPEED)).multiply(2 * SPEED);
        Complex expectedLift = circulatory.add(s.multiply(s).multiply(1 - a)).add(s.multiply(SPEED));
        Complex expectedMoment = circulatory
                .multiply(a + 0.5)
                .add(s.multiply(s).multiply(a - 0.125 - a * a))
                .subtract(s.multiply(SPEED * (0.5 - a)));
        Map.of(lift, expectedLift, moment, expectedMoment).forEach((output, expected) -> {
            double[] values = run.values(output);
            Complex found =
                    new Complex(values[values.length - 1], values[values.length - 2]).divide(1e-4 * Math.PI * 1.225);
            assertEquals(0, found.subtract(expected).norm() / expected.norm(), 0.007, output.name());
        });
    }

    /** Wagner's function at 0, 1, 2, 4, 10 and 20 semichords, as Garrick (1938) tabulates it. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void liftBuildsUpAsWagnerFound(int states) {
        Model.Builder builder = Model.builder();
        Planform planform = Planform.of(2, Airfoil.thin()).twist(s -> 1e-3);
        Airloads loads = builder.add(
                "air",
                Airloads.on(List.of(new Station(Frame.GROUND, 0.5, 1)), planform, STREAM)
                        .unsteady(states));
        Output lift = builder.output(
                "lift", loads.force(Frame.GROUND).z().multiply(1 / (2e-3 * Math.PI * 1.225 * SPEED * SPEED)));
        double[] found = Transient.from(builder.build())
                .outputAt(0, 0.05, 0.1, 0.2, 0.5, 1)
                .until(1)
                .values(lift);
        double[] wagner = {0.5, 0.6006, 0.6693, 0.7580, 0.8750, 0.9366};
        for (int i = 0; i < wagner.length; i++) {
            assertEquals(wagner[i], found[i], 0.02 * wagner[i]);
        }
    }

    @Test
    void bladesThatShareAnInflowAgreeWithTheAveragedDiscInHover() {
        Planform planform =
                Planform.of(0.3, Airfoil.linear(5.7, 0.01)).twist(s -> 0.15).between(1.03, 5);
        Model.Builder builder = Model.builder();
        Frame hub = builder.spinningFrame(Vector3D.PLUS_K, 40);
        Inflow inflow = builder.add("inflow", Inflow.pittPeters(hub, 5, Atmosphere.SEA_LEVEL));
        Signal thrust = Signal.of(0);
        for (int blade = 0; blade < 3; blade++) {
            Frame root = hub.turned(Vector3D.PLUS_K, 2 * Math.PI * blade / 3);
            List<Station> stations = IntStream.range(0, 50)
                    .mapToObj(i -> new Station(root.offset(0.1 * i + 0.05, 0, 0), 0.1 * i + 0.05, 0.1))
                    .toList();
            thrust = thrust.add(builder.add(
                            "blade " + blade,
                            Airloads.on(stations, planform, Atmosphere.SEA_LEVEL)
                                    .inflow(inflow))
                    .force(hub)
                    .z());
        }
        RotorDisc disc =
                builder.add("disc", RotorDisc.on(Frame.GROUND, Rotor.of(3, 0, planform), 40, Atmosphere.SEA_LEVEL));
        State hover = Steady.solve(builder.build());
        assertEquals(1, hover.value(thrust) / hover.value(disc.thrust()), 5e-4);
        assertEquals(Math.sqrt(hover.value(thrust) / (2 * 1.225 * Math.PI * 25)), hover.value(inflow.mean()), 1e-6);
    }
}
