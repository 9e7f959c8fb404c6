package org.spanwise.examples.generated;

import java.util.function.DoubleFunction;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.Beam;
import org.spanwise.beam.Centreline;
import org.spanwise.beam.Section;
import org.spanwise.beam.Strain;
import org.spanwise.core.multibody.Joint;

/**
 * What a model is made of. To add a kind, add a constant that builds it in the workshop's units, with lengths and masses
 * near 1 and frequencies from about 1 to 100: every property then meets it. No kind may restrain a motion twice, start at
 * a dead centre, or leave a freedom without stiffness in a recipe that has springs.
 */
enum Part {
    BODY {
        @Override
        void add(Workshop shop, Joining joining, Dice dice) {
            Place base = shop.somewhere(dice);
            Place body = shop.body(base.position().add(dice.vector(0.2, 0.7)), dice);
            joining.join(shop, base, body.at(base.position()), dice);
        }
    },
    /** Straight or curved, and elastic in all six strains. */
    BEAM {
        @Override
        void add(Workshop shop, Joining joining, Dice dice) {
            overhang(shop, joining, elastic(shop, dice), dice);
        }
    },
    /** Rigid in shear and in stretch. */
    INEXTENSIBLE_BEAM {
        @Override
        void add(Workshop shop, Joining joining, Dice dice) {
            overhang(shop, joining, slender(shop, dice), dice);
        }
    },
    /** A beam held at both ends. It closes a loop, which its elasticity keeps determinate. */
    BRACE {
        @Override
        void add(Workshop shop, Joining joining, Dice dice) {
            Place other = shop.somewhere(dice);
            Place tip = overhang(shop, joining, elastic(shop, dice), dice);
            (dice.toss() ? Joining.WELD : Joining.BALL).join(shop, other.at(tip.position()), tip, dice);
        }
    },
    /** A crank and a rocker on hinges, and a coupler with a ball and a universal joint: a loop of rigid parts. */
    FOUR_BAR {
        @Override
        void add(Workshop shop, Joining joining, Dice dice) {
            Place bearing = shop.somewhere(dice);
            Place foot = shop.somewhere(dice);
            Vector3D gap = foot.position().subtract(bearing.position());
            Vector3D along = gap.getNorm() < 0.01 ? dice.direction() : gap.normalize();
            // The arms stand across the coupler and swing along it, far from any dead centre.
            Vector3D across = along.orthogonal();
            Vector3D aside = along.crossProduct(across);
            Vector3D pin = bearing.position().add(dice.between(0.5, 1), across).add(-0.4, along);
            Vector3D knee = foot.position().add(dice.between(0.5, 1), across).add(0.4, along);
            Place crank = arm(shop, bearing, pin, aside.add(dice.vector(0.01, 0.4)), dice);
            Place rocker = arm(shop, foot, knee, aside.add(dice.vector(0.01, 0.4)), dice);
            Place coupler = shop.body(new Vector3D(0.5, pin, 0.5, knee), dice);
            shop.add(crank, Joint.ball(crank.frame(), coupler.at(pin).frame()));
            Vector3D rod = knee.subtract(pin).normalize();
            shop.add(
                    rocker,
                    Joint.universal(
                            rocker.frame(),
                            coupler.at(knee).frame(),
                            rocker.local(aside),
                            rocker.local(rod.crossProduct(aside))));
        }
    },
    /** A spring, a little stretched or compressed, between points that are too far apart ever to meet. */
    STRUT {
        @Override
        void add(Workshop shop, Joining joining, Dice dice) {
            Place from = shop.somewhere(dice);
            shop.strut(shop.somewhere(dice).at(from.position().add(dice.vector(1.5, 2))), from, dice);
        }
    },
    /** A bushing between two parts that are held already. */
    TIE {
        @Override
        void add(Workshop shop, Joining joining, Dice dice) {
            shop.bushing(shop.somewhere(dice), shop.somewhere(dice), dice);
        }
    },
    /** An inertia on a frame that exists already. */
    PAYLOAD {
        @Override
        void add(Workshop shop, Joining joining, Dice dice) {
            shop.payload(dice);
        }
    };

    /** The fraction of a beam's length at which it is probed. Parts attach there only if an element ends there. */
    private static final double INSIDE = 0.4;

    abstract void add(Workshop shop, Joining joining, Dice dice);

    private static Place arm(Workshop shop, Place pivot, Vector3D end, Vector3D axis, Dice dice) {
        Place arm = shop.body(new Vector3D(0.5, pivot.position(), 0.5, end), dice);
        shop.add(
                pivot,
                Joint.hinge(pivot.frame(), arm.at(pivot.position()).frame(), pivot.local(axis))
                        .law(shop.turning(dice)));
        return arm.at(end);
    }

    private static Section slender(Workshop shop, Dice dice) {
        Units units = shop.units;
        double rigidity = units.of(3, 1, -2);
        double mass = dice.between(0.5, 2) * units.of(-1, 1, 0);
        double inertia = dice.between(0.005, 0.02) * mass * units.of(2, 0, 0);
        return Section.rigid()
                .torsion(dice.between(15, 60) * rigidity)
                .bending(dice.between(15, 60) * rigidity, dice.between(15, 60) * rigidity)
                .mass(mass)
                .massCentre(dice.toss() ? 0 : 0.03 * units.length(), 0)
                .rotaryInertia(2 * inertia, 0.8 * inertia, 1.2 * inertia)
                .damping(shop.dampingTime(dice) / 4);
    }

    private static Section elastic(Workshop shop, Dice dice) {
        double force = shop.units.force();
        return slender(shop, dice)
                .axial(dice.between(500, 2000) * force)
                .shear(dice.between(200, 600) * force, dice.between(200, 600) * force);
    }

    /** Adds a beam that is held at its root, and returns its tip. */
    private static Place overhang(Workshop shop, Joining joining, Section section, Dice dice) {
        double unit = shop.units.length();
        double length = dice.between(0.7, 1.4) * unit;
        double bend = dice.between(0.2, 1);
        double twist = dice.toss() ? 0 : dice.between(0.1, 1);
        Centreline line = dice.toss() ? Centreline.straight(length) : Centreline.arc(length / bend, bend);
        boolean split = dice.toss();
        Place base = shop.somewhere(dice);
        Rotation attitude = dice.rotation();
        Beam beam = shop.add(
                "beam",
                Beam.along(line, section)
                        .elements(1)
                        .splitAt(split ? new double[] {INSIDE * line.length()} : new double[0])
                        .order(dice.count(2, 3))
                        .pretwist(distance -> twist * distance / length)
                        .stiffnessFactor(Strain.FLAP, shop.stiffness)
                        .massFactor(shop.density)
                        .in(shop.layout(base.position(), attitude)));
        joining.join(shop, base, new Place(beam.root(), base.position(), attitude, false, unit), dice);
        DoubleFunction<Place> station = fraction -> new Place(
                beam.at(fraction * beam.length()).turned(Vector3D.PLUS_I, -twist * fraction),
                base.position().add(1 / unit, attitude.applyTo(line.position(fraction * line.length()))),
                attitude.applyTo(line.orientation(fraction * line.length())),
                false,
                unit);
        if (split) {
            shop.member(station.apply(INSIDE), 0);
        } else {
            shop.watch(station.apply(INSIDE));
        }
        Place tip = station.apply(1);
        shop.member(tip, section.mass() * length / shop.units.mass());
        return tip;
    }
}
