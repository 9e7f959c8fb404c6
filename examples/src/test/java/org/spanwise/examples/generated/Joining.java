package org.spanwise.examples.generated;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.JointAxis;

/** The ways to hold a part. Unless the recipe has no springs, each resists all the freedoms that it leaves. */
enum Joining {
    HINGE {
        @Override
        void join(Workshop shop, Place base, Place follower, Dice dice) {
            shop.add(
                    base,
                    Joint.hinge(base.frame(), follower.frame(), dice.direction())
                            .law(shop.turning(dice)));
        }
    },
    SLIDER {
        @Override
        void join(Workshop shop, Place base, Place follower, Dice dice) {
            shop.add(
                    base,
                    Joint.slider(base.frame(), follower.frame(), dice.direction())
                            .law(shop.sliding(dice)));
        }
    },
    WELD {
        @Override
        void join(Workshop shop, Place base, Place follower, Dice dice) {
            shop.add(base, Joint.weld(base.frame(), follower.frame()));
        }
    },
    UNIVERSAL {
        @Override
        void join(Workshop shop, Place base, Place follower, Dice dice) {
            Vector3D first = dice.direction();
            shop.add(
                    base,
                    Joint.universal(base.frame(), follower.frame(), first, first.orthogonal())
                            .law(shop.turning(dice)));
        }
    },
    BALL {
        @Override
        void join(Workshop shop, Place base, Place follower, Dice dice) {
            shop.add(base, Joint.ball(base.frame(), follower.frame()));
            if (shop.sprung()) {
                shop.bushing(base, follower, dice);
            }
        }
    },
    /** Slides and then turns. Without springs three turns could reach gimbal lock, so there are then at most two. */
    CHAIN {
        @Override
        void join(Workshop shop, Place base, Place follower, Dice dice) {
            List<Vector3D> triad = List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K);
            List<JointAxis> axes = new ArrayList<>();
            Rotation slides = dice.rotation();
            for (Vector3D axis : triad.subList(0, dice.count(0, 3))) {
                axes.add(JointAxis.along(slides.applyTo(axis)).law(shop.sliding(dice)));
            }
            Rotation turns = dice.rotation();
            for (Vector3D axis : triad.subList(0, dice.count(1, shop.sprung() ? 3 : 2))) {
                axes.add(JointAxis.about(turns.applyTo(axis)).law(shop.turning(dice)));
            }
            shop.add(base, Joint.of(base.frame(), follower.frame(), axes.toArray(JointAxis[]::new)));
        }
    },
    BUSHING {
        @Override
        void join(Workshop shop, Place base, Place follower, Dice dice) {
            shop.bushing(base, follower, dice);
        }
    };

    /** Joins two places whose origins coincide. */
    abstract void join(Workshop shop, Place base, Place follower, Dice dice);
}
