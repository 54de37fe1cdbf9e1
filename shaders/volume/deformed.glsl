// As in_place.glsl, for a volume that is deformed. Where no material has come to, there is no value.
// Samples keep the gradient of their source, so they are classified as they would be at rest.
#include "deform/warp.glsl"

uniform vec3 sourceLow;
uniform vec3 sourceHigh;
uniform vec3 gradientUnits; // The share of the field's range in a voxel that 1 in a gradient is.

vec3 heldSourceLow = held(sourceLow);
vec3 heldSourceHigh = held(sourceHigh);
vec3 heldGradientUnits = held(gradientUnits);
vec3 perGradientUnit = 1.0 / held(gradientUnits);

Undone lastUndone;

vec3 sourceOf(vec3 position) {
    return clamp(lastUndone.source, heldSourceLow, heldSourceHigh);
}

float ifPresent(float value) {
    bool present = lastUndone.gap.x <= 0.0 && sourceOf(vec3(0.0)) == lastUndone.source;
    return present ? value : uintBitsToFloat(0x7FC00000u);
}

vec4 sampleWithGradient(vec3 position) {
    lastUndone = undoWarp(position, mat3(1.0));
    vec4 sampled = filteredWithGradient(sourceOf(position));
    return vec4(ifPresent(sampled.x), sampled.yzw);
}

float sampleValue(vec3 position) {
    lastUndone = undoWarp(position, mat3(1.0));
    return ifPresent(filteredValue(sourceOf(position)));
}

vec3 seenGradient(vec3 gradient) {
    vec3 seen = lastUndone.rates * (gradient * heldGradientUnits);
#ifdef WARP_CUTS
    // The wall of a cut is a surface, and the gradients just under it are not.
    vec3 wall = lastUndone.gap.yzw * -inversesqrt(dot(lastUndone.gap.yzw, lastUndone.gap.yzw) + 1e-20);
    seen = mix(seen, wall, clamp(2.0 + lastUndone.gap.x / 1.5, 0.0, 1.0));
#endif
    return seen * perGradientUnit;
}
