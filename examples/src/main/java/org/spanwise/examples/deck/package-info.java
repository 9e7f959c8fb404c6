/**
 * The aircraft, ship and mission of the deck-landing examples. Axes are x forward, y to port and z up. The scenario
 * follows Schock (2020), but its published geometry is lost, so the dimensions here are ours.
 */
@NullMarked
package org.spanwise.examples.deck;

import org.jspecify.annotations.NullMarked;
