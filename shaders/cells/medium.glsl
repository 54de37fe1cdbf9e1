// A mesh of cells as one of the media of frame/media.frag. It gives the exact mean over each step, so
// by itself it needs only one step from each surface to the next.
#include "cells/walk.glsl"
#include "common/step.glsl"

#define COSTLY_SAMPLES

uniform vec2 meshDepths;

vec2 filledDepths;

float beginRay() {
    vec2 span = keptDepths(meshDepths);
    filledDepths = beginWalk() && span.x < span.y ? span : vec2(-1.0);
    return 0.5;
}

vec2 ownedDepths() { return vec2(0.0, farAway); }
vec2 depthSpan() { return filledDepths; }

float depthPerStep() {
#ifdef VEIL
    return (meshDepths.y - meshDepths.x) / 32.0; // A lens needs to know where the light is from.
#else
    return 2.0 * (meshDepths.y - meshDepths.x);
#endif
}

float emptyUntil(float depth) {
    return hasWalkedAll() ? farAway : depth;
}

vec4 absorption(float depth) {
    walkBetween(stepDepths);
    float halvings = -log2(gathered.a > leastTransmittance ? gathered.a : 1e-7);
    return vec4(gathered.rgb / max(1.0 - gathered.a, 1e-9), 1.0) * max(halvings, 0.0) /
           max(stepDepths.y - stepDepths.x, 1e-20);
}
