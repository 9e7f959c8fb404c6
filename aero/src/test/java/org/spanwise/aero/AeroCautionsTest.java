package org.spanwise.aero;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.aero.airfoil.Coefficients;
import org.spanwise.aero.airfoil.Polar;
import org.spanwise.aero.rotor.Inflow;
import org.spanwise.aero.rotor.MomentumTheory;
import org.spanwise.aero.rotor.OperatingPoint;
import org.spanwise.aero.rotor.Performance;
import org.spanwise.aero.rotor.PeriodicTrim;
import org.spanwise.aero.rotor.Rotor;
import org.spanwise.aero.rotor.RotorDisc;
import org.spanwise.aero.rotor.Trim;
import org.spanwise.aero.strip.Airloads;
import org.spanwise.aero.strip.Stability;
import org.spanwise.aero.wake.FreeWake;
import org.spanwise.autodiff.Real;
import org.spanwise.core.Caution;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.model.Station;
import org.spanwise.core.multibody.Prescribed;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.study.Study;
import org.spanwise.core.transients.Transient;

/** Each limit of strips, discs, inflows and wakes is approached from both sides. */
class AeroCautionsTest {
    private static final String OFF_TABLE = "share of the load at angles that the airfoil does not cover";
    private static final String OFF_REYNOLDS = "share of the load at Reynolds numbers that the airfoil does not cover";
    private static final String ANGLE = "angle of attack at three quarters of the radius (rad)";
    private static final Atmosphere AIR = Atmosphere.SEA_LEVEL;
    private static final double SOUND = AIR.speedOfSound();
    private static final double SLOW = 0.01 * SOUND;
    private static final double VISCOSITY = AIR.viscosity() / AIR.density();
    private static final Polar SHORT =
            Polar.of(new double[] {-0.1, 0.2}, new double[] {-0.6, 1.2}, new double[] {0.01, 0.01});
    private static final Airfoil GRID = Airfoil.tabulated(List.of(
            SHORT.reynolds(1e6),
            SHORT.reynolds(2e6),
            SHORT.reynolds(1e6).mach(0.5),
            SHORT.reynolds(2e6).mach(0.5)));

    /** The function gives the cautions of a case in which the quantity has a given value. */
    private static Caution assertLimit(String subject, double limit, double outward, DoubleFunction<List<Caution>> at) {
        assertEquals(List.of(), about(subject, at.apply(limit - outward)));
        List<Caution> found = about(subject, at.apply(limit + outward));
        assertEquals(1, found.size(), subject);
        assertEquals(limit, found.get(0).limit(), 1e-3 * Math.abs(outward));
        assertEquals(limit + outward, found.get(0).value(), 1e-3 * Math.abs(outward));
        return found.get(0);
    }

    private static List<Caution> about(String subject, List<Caution> cautions) {
        return cautions.stream()
                .filter(caution -> caution.subject().equals(subject))
                .toList();
    }

    private static Model model(Component... parts) {
        Model.Builder builder = Model.builder();
        builder.add("bystander", part -> {
            Unknown x = Unknown.of("x", 1);
            part.unknowns(x);
            part.equations(now -> now.add(x, x.rateAt(now).add(x.at(now))));
        });
        Arrays.stream(parts).forEach(part -> builder.add(part.getClass().getSimpleName(), part));
        return builder.build();
    }

    private static Airloads wing(Airfoil airfoil, double angle, double speed) {
        return Airloads.on(
                List.of(new Station(Frame.GROUND, 0.5, 1)),
                Planform.of(1, airfoil).twist(distance -> angle),
                AIR.wind(new Vector3D(0, -speed, 0)));
    }

    private static List<Caution> steady(Component... parts) {
        return Steady.solve(model(parts)).cautions();
    }

    private static List<String> subjects(Component... parts) {
        return steady(parts).stream().map(Caution::subject).toList();
    }

    @Test
    void aPolarReadBeyondEitherEnd() {
        for (Airfoil airfoil : List.of(SHORT, GRID, SHORT.addedDrag(0.01).blend(Airfoil.thin(), 0.5))) {
            assertEquals(List.of(), subjects(wing(airfoil, 0.199, 20)));
            assertEquals(List.of(), subjects(wing(airfoil, -0.099, 20)));
            assertEquals(List.of(OFF_TABLE), subjects(wing(airfoil, 0.201, 20)));
            assertEquals(List.of(OFF_TABLE), subjects(wing(airfoil, -0.101, 20)));
        }
    }

    @Test
    void aUsersAirfoilHasTheLimitsThatItStatesAndNoOthers() {
        Airfoil plate = (angle, mach, reynolds) -> new Coefficients(angle.sin(), Real.ZERO, Real.ZERO);
        assertEquals(List.of(), subjects(wing(plate, Math.PI, 20)));
        Airfoil measured = new Airfoil() {
            @Override
            public Coefficients at(Real angle, Real mach, Real reynolds) {
                return plate.at(angle, mach, reynolds);
            }

            @Override
            public boolean covers(double angle, double mach) {
                return angle > 0.3 && angle < 0.4;
            }
        };
        assertEquals(List.of(), subjects(wing(measured, 0.301, 20)));
        assertEquals(List.of(OFF_TABLE), subjects(wing(measured, 0.299, 20)));
    }

    @Test
    void slowAirAndAStalledRootDoNotMatter() {
        assertEquals(List.of(), subjects(wing(SHORT, 1, 0).unsteady()));
        assertLimit(OFF_TABLE, 0.05, 1e-3, share -> steady(wing(SHORT, 1, SLOW * Math.sqrt(share / (1 - share)))));

        // A root strip of this chord meets 10 m/s broadside, and a tip strip of unit chord 50 m/s.
        Frame hub = Prescribed.turning(Frame.GROUND, Vector3D.PLUS_K, Signal.ofTime(t -> t.multiply(10)));
        List<Station> stations =
                List.of(new Station(hub.offset(1, 0, 0), 0.5, 1), new Station(hub.offset(5, 0, 0), 1.5, 1));
        Caution caution = assertLimit(OFF_TABLE, 0.05, 1e-3, share -> {
            double chord = share * (2500 + SLOW * SLOW) / (100 - share * (100 + SLOW * SLOW));
            Planform blade = Planform.of(1, SHORT).chord(s -> s < 1 ? chord : 1).twist(s -> s < 1 ? 1.5 : 0.1);
            return steady(Airloads.on(stations, blade, AIR));
        });
        assertEquals("strip 1", caution.place());
    }

    @Test
    void reynoldsNumbersFarFromAGrid() {
        for (Airfoil airfoil : List.of(GRID, GRID.compressible(0.1))) {
            assertEquals(List.of(), subjects(wing(airfoil, 0, 0.501e6 * VISCOSITY)));
            assertEquals(List.of(), subjects(wing(airfoil, 0, 3.99e6 * VISCOSITY)));
            assertEquals(List.of(OFF_REYNOLDS), subjects(wing(airfoil, 0, 0.499e6 * VISCOSITY)));
            assertEquals(List.of(OFF_REYNOLDS), subjects(wing(airfoil, 0, 4.01e6 * VISCOSITY)));
        }
        assertEquals(List.of(), subjects(wing(SHORT.reynolds(1e5), 0, 50)));
    }

    @Test
    void machNumbersBeyondATableACorrectionOrATheory() {
        assertLimit("Mach number", 0.5, 1e-3, mach -> steady(wing(GRID, 0, mach * SOUND)));
        assertLimit("Mach number", 0.84, 1e-3, mach -> steady(wing(SHORT.compressible(0), 0, mach * SOUND)));
        assertLimit("Mach number", 1, 1e-3, mach -> steady(wing(Airfoil.thin(), 0, mach * SOUND)));
        assertLimit(
                "Mach number in incompressible theory",
                0.7,
                1e-3,
                mach -> steady(wing(SHORT, 0, mach * SOUND).unsteady()));
        assertLimit("Mach number in incompressible theory", 0.7, 1e-3, mach -> steady(wake(mach * SOUND)));
    }

    @Test
    void unsteadyTermsPastThePeakOfLift() {
        double[] angles = DoubleStream.of(-180, -40, -10, 14, 20, 40, 180)
                .map(Math::toRadians)
                .toArray();
        Polar polar = Polar.of(angles, new double[] {0, -0.5, -1, 1.2, 0.9, 1.4, 0}, new double[7]);
        for (double peak : new double[] {-10, 14}) {
            assertEquals(
                    List.of(),
                    subjects(wing(polar, Math.toRadians(0.99 * peak), 20).unsteady()));
            assertEquals(
                    List.of("share of the load past stall"),
                    subjects(wing(polar, Math.toRadians(1.01 * peak), 20).unsteady()));
            assertEquals(List.of(), subjects(wing(polar, Math.toRadians(1.01 * peak), 20)));
        }
        assertEquals(
                List.of(),
                about(
                        "share of the load past stall",
                        steady(wing(Polar.of(angles, new double[7], new double[7]), 2, 20)
                                .unsteady())));
    }

    private static RotorDisc disc(Airfoil airfoil, double rate, Vector3D wind) {
        return RotorDisc.on(
                Frame.GROUND, Rotor.of(4, 0, Planform.of(0.3, airfoil).between(1, 5)), rate, AIR.wind(wind));
    }

    @Test
    void aDiscAtRestRaisesNone() {
        assertEquals(
                List.of(),
                subjects(disc(GRID, 0, Vector3D.ZERO)
                        .collective(0.3)
                        .flapping(160, 1e4)
                        .groundEffect(Frame.GROUND)));
        assertEquals(List.of(), subjects(disc(SHORT, 0, new Vector3D(20, 0, 0))));
    }

    @Test
    void theAdvanceRatioTheTipsMachNumberAndTheFlapAngle() {
        assertLimit(
                "advance ratio",
                0.5,
                1e-3,
                ratio -> steady(disc(Airfoil.thin(), 20, new Vector3D(0, 100 * ratio, 0))
                        .flapping(160)));
        assertLimit("Mach number", 0.5, 1e-3, mach -> steady(disc(GRID, 30, new Vector3D(mach * SOUND - 150, 0, 0))));
        // In hover with no collective, a hinged disc tilts by its cyclic pitch.
        Rotor classical =
                Rotor.of(4, 0, Planform.of(0.3, Airfoil.thin()).between(1, 5)).smallAngles();
        assertLimit(
                "flap angle (rad)",
                0.3,
                1e-3,
                angle -> steady(RotorDisc.on(Frame.GROUND, classical, 30, AIR)
                        .prescribedInflow(Signal.of(0))
                        .cyclic(Signal.of(0.6 * angle), Signal.of(0.8 * angle))
                        .flapping(160)));
    }

    @Test
    void theAngleAndReynoldsNumberOfADiscsBlade() {
        // One Gauss point puts the element at 3 m.
        DoubleFunction<RotorDisc> turning =
                rate -> disc(GRID, rate, Vector3D.ZERO).grid(1, 8).prescribedInflow(Signal.of(9));
        double inflow = Math.atan(0.1);
        assertLimit(ANGLE, 0.2, 1e-3, angle -> steady(turning.apply(30).collective(angle + inflow)));
        assertLimit(
                ANGLE,
                -0.1,
                -1e-3,
                angle -> steady(turning.apply(30).collective(inflow).cyclic(Signal.of(0), Signal.of(angle))));
        assertLimit(
                "Reynolds number at three quarters of the radius",
                5e5,
                -1e3,
                number -> steady(turning.apply(number * VISCOSITY / 0.9)));

        // The retreating side of either rotor meets 90 − 30 m/s.
        RotorDisc edgewise = disc(SHORT, 30, new Vector3D(30, 0, 0)).grid(1, 8).prescribedInflow(Signal.of(9));
        for (RotorDisc each : List.of(edgewise, edgewise.clockwise())) {
            assertLimit(ANGLE, -0.1, -1e-3, angle -> steady(each.collective(angle + Math.atan(0.15))));
        }
    }

    private static List<Caution> inducing(Inflow inflow, double speed) {
        Model model = model(inflow);
        Unknown mean = model.unknowns().get(1);
        return model.initialState().with(mean, speed).cautions();
    }

    @Test
    void theVortexRingAndTheGround() {
        // At a descent x times the induced speed, the mass flow is 1 − x + x²/2, of which x²/2 is empirical.
        assertLimit("empirical share of the mass flow", 0.05, 1e-3, share -> {
            double x = (Math.sqrt(share * (2 - share)) - share) / (1 - share);
            return inducing(Inflow.glauert(Frame.GROUND, 5, AIR.wind(new Vector3D(0, 0, 10 * x))), 10);
        });
        assertEquals(
                List.of(),
                about(
                        "empirical share of the mass flow",
                        inducing(Inflow.glauert(Frame.GROUND, 5, AIR.wind(new Vector3D(0, 0, 0.1))), 0.1)));
        assertLimit(
                "height above the ground over radius",
                0.5,
                -1e-3,
                ratio -> inducing(
                        Inflow.glauert(Frame.GROUND.offset(0, 0, 5 * ratio), 5, AIR)
                                .groundEffect(Frame.GROUND),
                        10));
    }

    @Test
    void anInflowThatNoAirloadsFeel() {
        Inflow inflow = Inflow.pittPeters(Frame.GROUND, 5, AIR.wind(new Vector3D(0, -20, 0)));
        assertTrue(steady(inflow, wing(SHORT, 0.1, 20)).get(0).advice().contains("Airloads.inflow"));
        assertEquals(List.of(), steady(inflow, wing(SHORT, 0.1, 20).inflow(inflow)));
    }

    private static FreeWake wake(double speed) {
        Planform wing = Planform.of(1, Airfoil.thin()).twist(distance -> 0.1).between(0, 6);
        return FreeWake.in(AIR.wind(new Vector3D(0, -speed, 0))).surface(Frame.GROUND, wing, 4);
    }

    @Test
    void aWakeThatIsNotCoupled() {
        FreeWake wake = wake(10);
        State steady = Steady.solve(model(wake));
        assertTrue(steady.cautions().get(0).advice().contains("Transient.couple"));
        Transient flight = Transient.from(steady);
        assertTrue(assertThrows(IllegalArgumentException.class, () -> flight.until(0.2))
                .getMessage()
                .contains("Transient.couple"));
        assertEquals(
                List.of(), flight.couple(wake.start(0.05).coupling()).until(0.2).cautions());
    }

    @Test
    void aWakeReadsItsAirfoilsAtTheAnglesThatItInduces() {
        // A wing this slender has almost no downwash, but one of aspect ratio 2 loses nearly half its angle.
        BiFunction<Double, Double, List<Caution>> flown = (span, angle) -> {
            Planform wing = Planform.of(1, Airfoil.thin().stall(0.2))
                    .twist(distance -> angle)
                    .between(0, span);
            FreeWake wake = FreeWake.in(AIR.wind(new Vector3D(0, -20, 0))).surface(Frame.GROUND, wing, 4);
            Transient flight =
                    Transient.from(model(wake)).couple(wake.start(0.1).coupling());
            List<Caution> cautions = flight.until(1).cautions();
            assertEquals(
                    cautions,
                    during(() -> Transient.from(model(wake))
                            .couple(wake.start(0.1).coupling())
                            .start()
                            .advanceTo(1)));
            return cautions;
        };
        assertEquals(List.of(), flown.apply(100.0, 0.19));
        assertEquals(List.of(), flown.apply(2.0, 0.25));
        assertEquals(
                List.of("share of the load in flow that the airfoil does not cover", "share of the load past stall"),
                flown.apply(100.0, 0.28).stream().map(Caution::subject).toList());
    }

    private static List<Caution> during(Runnable work) {
        return Study.of("y")
                .runTrial(0, trial -> {
                    work.run();
                    return new double[1];
                })
                .cautions();
    }

    @Test
    void momentumTheorySpeaksThroughTheSameChannel() {
        Rotor rotor = Rotor.of(4, 0, Planform.of(0.3, Airfoil.thin()).between(1, 5));
        Performance fast = MomentumTheory.solve(rotor, OperatingPoint.hover(80).collective(0.1));
        assertEquals(Set.of(Performance.Caution.SUPERSONIC), fast.cautions());
        assertTrue(fast.toString().contains("\nCaution in 'rotor': a section is faster than sound"));
        assertEquals(
                fast.cautionList(),
                during(() ->
                        MomentumTheory.solve(rotor, OperatingPoint.hover(80).collective(0.1))));
    }

    @Test
    void aTrimAnswersOnlyForWhereItEnds() {
        Input collective = Input.of("collective", 0.5);
        RotorDisc disc = disc(Airfoil.linear(6, 0.01).stall(0.2), 30, Vector3D.ZERO)
                .collective(collective)
                .glauertInflow();
        State stalled = model(disc).initialState().with(collective, 0.32);
        assertEquals(1, about(ANGLE, Steady.solve(stalled).cautions()).size());
        assertEquals(
                List.of(),
                during(() ->
                        Trim.from(stalled).vary(collective, disc.thrust(), 1e4).solve()));
        double heavy = Steady.solve(stalled).value(disc.thrust());
        assertEquals(
                1,
                about(
                                ANGLE,
                                during(() -> Trim.from(stalled.with(collective, 0.2))
                                        .vary(collective, disc.thrust(), heavy)
                                        .solve()))
                        .size());
    }

    @Test
    void aPeriodicTrimAndAStabilitySearchCarryTheirs() {
        Unknown x = Unknown.position("x", 1);
        Unknown v = Unknown.velocity("v", 1);
        Input push = Input.of("push", 0);
        Parameter speed = Parameter.of("speed", 0);
        // Its damping vanishes at a speed of 10.
        Model oscillator = model(part -> {
            part.unknowns(x, v);
            part.equations(now -> {
                now.add(x, x.rateAt(now).subtract(v.at(now)));
                Real damping = speed.at(now).negate().add(10).multiply(v.at(now));
                now.add(
                        v,
                        v.rateAt(now)
                                .add(damping)
                                .add(x.at(now).subtract(push.at(now)).multiply(100)));
            });
            part.validUpTo("speed", speed, 8, "");
            part.validUpTo("x", x, 1, "");
        });
        Stability search = Stability.search(oscillator.initialState(), 1, speed, 1, 11);
        assertEquals("speed = 11", search.cautions().get(0).place());
        assertEquals(10, search.flutter().orElseThrow().cautions().get(0).value(), 1e-6);
        assertEquals(2, search.toString().lines().count());

        PeriodicTrim.Solution trimmed = PeriodicTrim.from(oscillator.initialState(), 2)
                .vary(push, x, 1.5)
                .solve();
        assertEquals("x", trimmed.cautions().get(0).subject());
        assertTrue(trimmed.toString().contains("Caution"));
    }
}
