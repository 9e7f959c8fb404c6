package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Real;
import org.spanwise.beam.Beam;
import org.spanwise.beam.Section;
import org.spanwise.beam.frames.Framework;
import org.spanwise.beam.frames.Freedom;
import org.spanwise.beam.frames.Member;
import org.spanwise.contact.Contact;
import org.spanwise.contact.law.Friction;
import org.spanwise.contact.law.NormalLaw;
import org.spanwise.contact.shape.Polygon;
import org.spanwise.contact.shape.Shape;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.linear.SecondOrderSystem;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.spatial.Velocity;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;

/** Contact on flexible parts. */
class FlexibleGearTest {
    private static final double G = 9.81;
    private static final NormalLaw FIRM = NormalLaw.linear(1e6, 3130);
    private static final Shape FLOOR = Shape.prism(Polygon.rectangle(-2, 2, -0.1, 0), 1);

    /**
     * Half of a symmetric aircraft: 25 kg that can only heave, on a leg of two linear elements. As a frame it is the foot.
     * The expected values come from an independent integration of the same matrices.
     */
    private static final class HalfAircraft implements Component, Frame {
        private final SecondOrderSystem leg;
        private final List<Unknown> places = new ArrayList<>();
        private final List<Unknown> speeds = new ArrayList<>();
        private final double sinkRate;

        HalfAircraft(double sinkRate, double dampingTime) {
            this.sinkRate = sinkRate;
            double bending = 6.9e10 * 5.44e-9;
            Member tube = Member.cubic(Section.rigid()
                    .axial(6.9e10 * 3.02e-4)
                    .bending(bending, bending)
                    .torsion(bending)
                    .mass(2710 * 3.02e-4));
            leg = Framework.planar()
                    .node("hip", 0.2, -0.2)
                    .node("knee", 0.32, -0.26)
                    .node("foot", 0.35, -0.44)
                    .member("hip", "knee", tube)
                    .member("knee", "foot", tube)
                    .mass("hip", 25)
                    .fix("hip", Freedom.X, Freedom.RZ)
                    .build()
                    .system()
                    .rayleighDamping(0, dampingTime);
            for (String name : leg.freedoms()) {
                places.add(Unknown.position(name, 0.01));
                speeds.add(Unknown.velocity(name + " rate", 1));
            }
        }

        Unknown place(String freedom) {
            return places.get(leg.index(freedom));
        }

        private Vector3 atFoot(List<Unknown> unknowns, Context now) {
            return new Vector3(
                    unknowns.get(leg.index("foot x")).at(now),
                    unknowns.get(leg.index("foot y")).at(now),
                    Real.ZERO);
        }

        private boolean isVertical(int freedom) {
            return leg.freedoms().get(freedom).endsWith(" y");
        }

        @Override
        public Frame reference() {
            return Frame.GROUND;
        }

        @Override
        public Pose localPose(Context now) {
            return new Pose(atFoot(places, now), Quaternion.IDENTITY);
        }

        @Override
        public Velocity inertialVelocity(Context now) {
            return new Velocity(atFoot(speeds, now), Vector3.ZERO);
        }

        @Override
        public void define(Definition part) {
            for (int row = 0; row < leg.size(); row++) {
                int i = row;
                part.unknowns(places.get(i), speeds.get(i));
                part.initially(now -> now.set(speeds.get(i), Real.of(isVertical(i) ? -sinkRate : 0)));
                part.equations(now -> {
                    now.add(
                            places.get(i),
                            places.get(i).rateAt(now).subtract(speeds.get(i).at(now)));
                    for (int j = 0; j < leg.size(); j++) {
                        Real felt =
                                speeds.get(j).rateAt(now).add(now.loadFactor().multiply(isVertical(j) ? G : 0));
                        now.add(speeds.get(i), felt.multiply(leg.mass().get(i, j)));
                        now.add(
                                speeds.get(i),
                                speeds.get(j).at(now).multiply(leg.damping().get(i, j)));
                        now.add(
                                speeds.get(i),
                                places.get(j).at(now).multiply(leg.stiffness().get(i, j)));
                    }
                });
            }
        }
    }

    private final Model.Builder builder = Model.builder();

    private Contact standOn(Frame foot, NormalLaw law) {
        return builder.add("foot", Contact.between(foot, Shape.point(), Frame.GROUND, FLOOR, law));
    }

    @Test
    void theGearSinksSplaysAndBouncesAtRest() {
        HalfAircraft aircraft = builder.add("aircraft", new HalfAircraft(0, 0));
        Contact foot = standOn(aircraft, NormalLaw.linear(1e6, 0));
        State rest = Steady.solve(builder.build());
        assertEquals(1, rest.value(foot.normalForce()) / 247.792, 1e-5);
        assertEquals(1, rest.value(aircraft.place("hip y")) / -1.10487e-3, 1e-5);
        assertEquals(1, rest.value(aircraft.place("foot x")) / 1.93215e-3, 1e-5);
        assertEquals(1, Modes.about(rest, 1).get(0).frequency() / 14.959, 1e-4);
    }

    @Test
    void itTouchesDownAndLiftsOff() {
        HalfAircraft aircraft = builder.add("aircraft", new HalfAircraft(1, 1e-4));
        Output load = builder.output("load", standOn(aircraft, FIRM).normalForce());
        Output sink = builder.output("sink", aircraft.place("hip y").multiply(-1));
        Output splay = builder.output("splay", aircraft.place("foot x"));
        History history = Transient.from(builder.build()).outputEvery(1e-5).until(0.04);
        double[] sinks = history.values(sink);
        int deepest = IntStream.range(0, sinks.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> sinks[i]))
                .orElseThrow();
        double[] loads = history.values(load);
        int liftOff = IntStream.range(deepest, loads.length)
                .filter(i -> loads[i] == 0)
                .findFirst()
                .orElseThrow();
        assertEquals(1, sinks[deepest] / 11.180e-3, 1e-3);
        assertEquals(1, history.times()[deepest] / 17.38e-3, 1e-3);
        assertEquals(1, Arrays.stream(history.values(splay)).max().orElseThrow() / 19.90e-3, 1e-3);
        assertEquals(1, Arrays.stream(loads).skip(500).max().orElseThrow() / 2521, 1e-3);
        assertEquals(1, history.times()[liftOff] / 34.84e-3, 5e-3);
    }

    /** A propped cantilever rests 3/8 of its weight on the prop, less what the prop's own give relieves. */
    @Test
    void theTipOfABeamFindsAProp() {
        builder.gravity(new Vector3D(0, -G, 0));
        Section section =
                Section.rigid().axial(1e9).bending(1e4, 1e4).torsion(1e4).mass(10);
        Beam beam = builder.add("beam", Beam.straight(1, section).clampedTo(Frame.GROUND.offset(0, 1e-4, 0)));
        Contact prop = standOn(beam.tip(), FIRM);
        double expected = (10 * G / 8e4 - 1e-4) / (1 / 3e4 + 1e-6);
        assertEquals(1, Steady.solve(builder.build()).value(prop.normalForce()) / expected, 1e-5);
    }

    @Test
    void aBeamThatSlapsAndScrapesTheFloorAccountsForItsEnergy() {
        builder.gravity(new Vector3D(0, -G, 0));
        Section section = Section.rigid()
                .axial(1e6)
                .bending(100, 100)
                .torsion(100)
                .mass(5)
                .rotaryInertia(2e-3, 1e-3, 1e-3);
        Frame wall = Frame.GROUND.offset(0, 0.33, 0).turned(Vector3D.PLUS_K, -0.3);
        Beam beam = builder.add("beam", Beam.straight(1, section).elements(2).clampedTo(wall));
        Contact tip = builder.add(
                "tip",
                Contact.between(
                                beam.tip(),
                                Shape.sphere(0.01),
                                Frame.GROUND,
                                FLOOR,
                                NormalLaw.huntCrossley(1e6, 1.5, 1))
                        .friction(Friction.slider(0.5, 0.4)));
        Output total = builder.output("total", Overall.ENERGY.add(tip.dissipatedEnergy()));
        History history = Transient.from(builder.build()).until(0.15);
        double lost = history.finalState().value(tip.dissipatedEnergy());
        assertTrue(lost > 0.01, "lost " + lost);
        for (double each : history.values(total)) {
            assertEquals(history.values(total)[0], each, 1e-3 * lost);
        }
    }
}
