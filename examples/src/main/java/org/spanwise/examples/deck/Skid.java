package org.spanwise.examples.deck;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.spanwise.autodiff.Real;
import org.spanwise.beam.Section;
import org.spanwise.beam.frames.Framework;
import org.spanwise.beam.frames.Freedom;
import org.spanwise.beam.frames.Member;
import org.spanwise.beam.frames.Structure;
import org.spanwise.beam.reduced.ReducedBody;
import org.spanwise.core.linear.NormalModes;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.multibody.Strut;
import org.spanwise.core.signal.Signal;

/**
 * One side of the landing gear: two aluminium legs, each a quarter of an ellipse, and the tube that joins their feet. It
 * is a reduced flexible body on the airframe. In a plane, the two legs and their struts are one of twice the strength.
 */
final class Skid implements Component {
    /** How far a foot's centre is to the side of the airframe's mass centre, m. */
    static final double STANCE = 0.35;

    /** How far it is below, m. */
    static final double DROP = 0.425;

    private static final double HIP = 0.2;
    private static final double HALF_LENGTH = 0.35;
    private static final double MASS_PER_LENGTH = 2710 * 3.02e-4;
    private static final double DAMPING_TIME = 1e-3;
    private static final double HINGE_BUSH = 50;
    private static final double STRUT_STIFFNESS = 6e4;
    private static final double STRUT_DAMPING = 600;

    private final Design design;
    private final double[] stations;
    private final double share;
    private final NormalModes modes;
    private final ReducedBody body;
    private final List<Strut> struts = new ArrayList<>();
    private final List<Frame> outline = new ArrayList<>();

    /** The side is 1 for port and −1 for starboard. */
    Skid(Frame airframe, int side, Design design) {
        this.design = design;
        stations = design.planar() ? new double[] {0} : new double[] {HALF_LENGTH, -HALF_LENGTH};
        share = 2.0 / stations.length;
        Structure structure = structure(side).rayleighDamping(0, DAMPING_TIME);
        body = ReducedBody.of(structure, design.skidModes()).clampedTo(airframe);
        modes = structure.modes(body.modeCount());
        for (int leg = 0; leg < stations.length && design.hinged(); leg++) {
            Frame knee = body.node(node(leg, design.legElements() / 2));
            Frame top = airframe.offset(stations[leg], side * 0.28, -0.05);
            struts.add(Strut.between(top, knee, share * STRUT_STIFFNESS, share * STRUT_DAMPING));
        }
    }

    private Structure structure(int side) {
        double bending = share * 6.9e10 * 5.44e-9;
        Member tube = Member.cubic(Section.rigid()
                .axial(share * 6.9e10 * 3.02e-4)
                .bending(bending, bending)
                .torsion(0.75 * bending)
                .mass(share * MASS_PER_LENGTH));
        int last = design.legElements();
        Framework gear = Framework.spatial();
        for (int leg = 0; leg < stations.length; leg++) {
            for (int i = 0; i <= last; i++) {
                double angle = Math.PI / 2 * i / last;
                double out = HIP + (STANCE - HIP) * Math.sin(angle);
                gear.node(node(leg, i), stations[leg], side * out, -DROP + (DROP - HIP) * Math.cos(angle));
                if (i > 0) {
                    gear.member(node(leg, i - 1), node(leg, i), tube);
                }
            }
            if (design.hinged()) {
                gear.fix(node(leg, 0), Freedom.X, Freedom.Y, Freedom.Z, Freedom.RY, Freedom.RZ)
                        .spring(node(leg, 0), Freedom.RX, share * HINGE_BUSH);
            } else {
                gear.fix(node(leg, 0));
            }
        }
        if (design.planar()) {
            gear.mass(node(0, last), 2 * HALF_LENGTH * MASS_PER_LENGTH).fixAll(Freedom.X, Freedom.RY, Freedom.RZ);
        } else {
            gear.member(node(0, last), node(1, last), tube.lumped());
        }
        return gear.build();
    }

    private static String node(int leg, int index) {
        return "leg " + leg + " node " + index;
    }

    List<Frame> feet() {
        return IntStream.range(0, stations.length)
                .mapToObj(leg -> body.node(node(leg, design.legElements())))
                .toList();
    }

    /** Returns the nodes down the first leg and up the second. They are made once, since each costs static solutions. */
    synchronized List<Frame> outline() {
        if (outline.isEmpty()) {
            for (int leg = 0; leg < stations.length; leg++) {
                for (int i = 0; i <= design.legElements(); i++) {
                    outline.add(body.node(node(leg, leg == 0 ? i : design.legElements() - i)));
                }
            }
        }
        return outline;
    }

    /** Returns the power lost in the metal and in the struts, W. */
    Signal dampingPower() {
        return now -> {
            Real power = Real.ZERO;
            for (int mode = 0; mode < body.modeCount(); mode++) {
                Real strainRate = body.amplitude(mode).rateAt(now).multiply(modes.angularFrequency(mode));
                power = power.add(strainRate.square().multiply(DAMPING_TIME));
            }
            for (Strut strut : struts) {
                power = power.add(strut.length().rate().at(now).square().multiply(share * STRUT_DAMPING));
            }
            return power;
        };
    }

    @Override
    public void define(Definition part) {
        part.include("frame", body);
        for (int leg = 0; leg < struts.size(); leg++) {
            part.include("strut " + (leg + 1), struts.get(leg));
        }
    }
}
