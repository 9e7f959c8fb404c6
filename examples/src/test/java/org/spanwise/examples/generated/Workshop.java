package org.spanwise.examples.generated;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.SpinningFrame;
import org.spanwise.core.multibody.Bushing;
import org.spanwise.core.multibody.ForceLaw;
import org.spanwise.core.multibody.Inertia;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.multibody.Strut;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.examples.generated.Recipe.Setting;
import org.spanwise.examples.generated.Recipe.Springs;

/** A recipe's model under construction. Parts speak to it without dimensions, and it gives the library SI values. */
final class Workshop {
    private final Model.Builder builder = Model.builder();

    final Units units;

    /** Factors of 1, on the springs and flap stiffnesses and on the masses, to differentiate by. */
    final Parameter stiffness = builder.parameter("stiffness factor", 1);

    final Parameter density = builder.parameter("density factor", 1);

    private final Recipe recipe;
    private final List<Place> places = new ArrayList<>();
    private final List<Place> members = new ArrayList<>();
    private final List<Rig.Support> supports = new ArrayList<>();
    private final Frame measuredIn;
    private final Vector3D origin;
    private final Frame reference;
    private double mass;
    private int added;

    Workshop(Recipe recipe) {
        this.recipe = recipe;
        units = recipe.units();
        builder.gravity(recipe.setting().gravity().scalarMultiply(units.of(1, 0, -2)));
        if (recipe.setting() == Setting.SPINNING) {
            Frame stand = Frame.GROUND.offset(units.origin());
            measuredIn = add(
                    "hub",
                    SpinningFrame.about(
                            stand,
                            Vector3D.PLUS_K,
                            Signal.of(recipe.setting().spin().getZ() / units.time())));
            origin = Vector3D.ZERO;
        } else {
            measuredIn = Frame.GROUND;
            origin = units.origin();
        }
        reference = measuredIn.offset(origin);
        if (recipe.setting().isFree()) {
            body(Vector3D.ZERO, new Dice(0));
        } else {
            places.add(new Place(reference, Vector3D.ZERO, Rotation.IDENTITY, true, units.length()));
        }
    }

    boolean sprung() {
        return recipe.springs() != Springs.NONE;
    }

    /** Returns a point on or near something built so far, and most often the newest, so that chains grow. */
    Place somewhere(Dice dice) {
        Place any = dice.oneOf(places);
        return (dice.toss() ? any : places.get(places.size() - 1)).shifted(dice.vector(0.1, 0.5));
    }

    /** Returns the frame in which to lay a beam out from a point. */
    Frame layout(Vector3D position, Rotation attitude) {
        return reference
                .offset(position.scalarMultiply(units.length()))
                .turned(attitude.getAxis(RotationConvention.VECTOR_OPERATOR), attitude.getAngle());
    }

    <T extends Component> T add(String kind, T part) {
        return builder.add(kind + " " + ++added, part);
    }

    /** Counts a part's mass, and offers a place on it to later parts and to the probes. */
    void member(Place place, double itsMass) {
        places.add(place);
        watch(place);
        mass += itsMass;
    }

    /** Offers a place to the probes and payloads alone. */
    void watch(Place place) {
        members.add(place);
    }

    Place body(Vector3D position, Dice dice) {
        double itsMass = dice.between(0.3, 2);
        Rotation attitude = dice.rotation();
        RigidBody body = add(
                "body",
                RigidBody.of(inertia(itsMass, dice))
                        .in(measuredIn)
                        .at(origin.add(units.length(), position))
                        .oriented(attitude));
        Place place = new Place(body, position, attitude, false, units.length());
        member(place, itsMass);
        return place;
    }

    /** Puts an inertia on a part that moves, if there is one yet. */
    void payload(Dice dice) {
        if (!members.isEmpty()) {
            double itsMass = dice.between(0.1, 1);
            add("payload", inertia(itsMass, dice).on(dice.oneOf(members).frame()));
            mass += itsMass;
        }
    }

    private Inertia inertia(double itsMass, Dice dice) {
        Signal kilograms = density.multiply(itsMass * units.mass());
        double x = dice.between(0.01, 0.1) * units.of(2, 0, 0);
        double y = dice.between(0.01, 0.1) * units.of(2, 0, 0);
        double z = dice.between(0.01, 0.1) * units.of(2, 0, 0);
        Vector3D centre = dice.vector(0.05, 0.3).scalarMultiply(dice.toss() ? 0 : units.length());
        return Inertia.of(kilograms, kilograms.multiply(y + z), kilograms.multiply(z + x), kilograms.multiply(x + y))
                .at(centre.getX(), centre.getY(), centre.getZ());
    }

    void add(Place base, Joint joint) {
        add("joint", joint);
        if (base.fixed()) {
            supports.add(new Rig.Support(base.position(), joint.force(), joint.moment()));
        }
    }

    /** Adds a bushing, which is elastic even where the joints have no springs, unless neither place can move. */
    void bushing(Place one, Place other, Dice dice) {
        if (one.fixed() && other.fixed()) {
            return;
        }
        Place base = other.fixed() ? other : one;
        double along = units.of(0, 1, -2);
        Bushing bushing = add(
                "bushing",
                Bushing.between(base.frame(), (other.fixed() ? one : other).frame())
                        .translation(law(along, dice), law(along, dice), law(along, dice))
                        .rotation(law(units.energy(), dice), law(units.energy(), dice), law(units.energy(), dice)));
        if (base.fixed()) {
            supports.add(new Rig.Support(base.position(), bushing.force(), bushing.moment()));
        }
    }

    /** Adds a strut, unless neither place can move. */
    void strut(Place one, Place other, Dice dice) {
        if (one.fixed() && other.fixed()) {
            return;
        }
        Place base = other.fixed() ? other : one;
        Frame end = (other.fixed() ? one : other).frame();
        double length = one.position().distance(other.position()) * units.length();
        Strut strut = add(
                "strut",
                Strut.between(base.frame(), end, law(units.of(0, 1, -2), dice))
                        .restLength(length * dice.between(0.99, 1.01)));
        if (base.fixed()) {
            VectorSignal pull = now -> end.positionIn(base.frame())
                    .at(now)
                    .multiply(strut.tension().at(now).divide(strut.length().at(now)));
            supports.add(new Rig.Support(base.position(), pull, VectorSignal.of(Vector3D.ZERO)));
        }
    }

    ForceLaw turning(Dice dice) {
        return sprung() ? law(units.energy(), dice) : ForceLaw.NONE;
    }

    ForceLaw sliding(Dice dice) {
        return sprung() ? law(units.of(0, 1, -2), dice) : ForceLaw.NONE;
    }

    /** Returns a damper's coefficient over its spring's, s. */
    double dampingTime(Dice dice) {
        double time = dice.between(0.005, 0.04) * units.time();
        return recipe.springs() == Springs.DAMPED ? time : 0;
    }

    private ForceLaw law(double unit, Dice dice) {
        double spring = dice.between(20, 100) * unit;
        return ForceLaw.spring(stiffness.multiply(spring)).add(ForceLaw.damper(spring * dampingTime(dice)));
    }

    /** Puts the push on the newest part and three probes on each, all off its origin so that they feel its turning. */
    Rig finish() {
        Input push = builder.input("push");
        Frame pushed = members.get(members.size() - 1)
                .shifted(new Vector3D(0.2, 0.1, -0.15))
                .frame();
        add(
                "load",
                Load.on(pushed)
                        .force(VectorSignal.of(new Vector3D(0.6, -0.64, 0.48), push))
                        .in(reference));
        List<Output> probes = new ArrayList<>();
        for (Place member : members) {
            Place point = member.shifted(new Vector3D(-0.2, 0.3, 0.25));
            VectorSignal position = point.frame().positionIn(reference);
            List<Signal> coordinates = List.of(position.x(), position.y(), position.z());
            for (int axis = 0; axis < 3; axis++) {
                Signal built = Signal.of(point.position().toArray()[axis] * units.length());
                probes.add(builder.output(
                        "probe " + probes.size(), coordinates.get(axis).subtract(built)));
            }
        }
        return new Rig(
                recipe,
                builder.build(),
                push,
                List.copyOf(probes),
                List.of(stiffness, density),
                List.copyOf(supports),
                mass);
    }
}
