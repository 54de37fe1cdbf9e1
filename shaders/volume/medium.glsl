// A volume as one of the media of frame/media.frag. Its layout and the composite mode come before.
#include "common/step.glsl"
#include "volume/leap.glsl"
#include "volume/tiles.glsl"

uniform vec3 partLow; // The positions that the brick in use owns.
uniform vec3 partHigh;

Ray mediumRay;
Mode mediumMode;
Leaper mediumLeaper;
vec2 depthToIndex; // A factor and an offset.
vec2 visibleDepths;
vec2 filledDepths;
float stepDepth;

float indexAt(float depth) {
    return clamp(depth * depthToIndex.x + depthToIndex.y, mediumRay.entry, mediumRay.exit);
}

// Returns where in each step it would take its samples, from 0 to 1.
float beginRay() {
    mediumRay = makeRay(gl_FragCoord.xy);
    mediumMode = modeOf(mediumRay);
    mediumLeaper = leaperOf(mediumRay);
    depthToIndex.x = mediumRay.count > 0.0 ? mediumRay.tToIndex.x / tToDepth.x : 0.0;
    depthToIndex.y =
        mediumRay.count > 0.0 ? mediumRay.tToIndex.y - tToDepth.y * depthToIndex.x : 0.0;
    filledDepths = mediumRay.count > 0.0 ? mediumRay.span * tToDepth.x + tToDepth.y : vec2(-1.0);
    vec2 tile = tileSpan();
    visibleDepths =
        tile.x <= tile.y ? (tile + vec2(-1.0, 1.0)) * tToDepth.x + tToDepth.y : vec2(-1.0);
    stepDepth = tToDepth.x * mediumRay.toEye.z;
    return -mediumRay.entry;
}

// Bricks share out all of space, and neighbours work out the face between them alike.
vec2 ownedDepths() {
#ifdef IN_PARTS
    vec3 origin = pixelToOrigin * vec3(gl_FragCoord.xy, 1.0);
    vec3 inverse = safeInverse(pixelToDirection * vec3(gl_FragCoord.xy, 1.0));
    precise vec3 toLow = (partLow - origin) * inverse;
    precise vec3 toHigh = (partHigh - origin) * inverse;
    precise vec2 owned =
        vec2(greatest(min(toLow, toHigh)), least(max(toLow, toHigh))) * tToDepth.x + tToDepth.y;
    return owned;
#else
    return vec2(0.0, farAway);
#endif
}

vec2 depthSpan() {
    return filledDepths;
}

float depthPerStep() {
    return stepDepth;
}

// A depth from this one on before which there is nothing to see.
float emptyUntil(float depth) {
    float until = depth;
#ifdef LEAPING
#ifdef PRE_INTEGRATED
    float margin = stepDepth; // A sample stands for all of its step.
#else
    const float margin = 0.0;
#endif
    float samples = emptyReach(mediumRay, mediumLeaper, indexAt(depth - margin));
    until += max(samples / max(depthToIndex.x, 1e-30) - 2.0 * margin, 0.0);
#endif
    return depth > visibleDepths.y ? farAway : max(until, visibleDepths.x);
}

// How many times the light is halved in a unit of depth, and the colour times that.
vec4 absorption(float depth) {
#ifdef PRE_INTEGRATED
    beginSegments(mediumRay, indexAt(stepDepths.x));
    vec4 material = segmentTo(mediumRay, mediumMode, indexAt(stepDepths.y));
    return vec4(material.rgb, 1.0) * (material.a / stepDepth);
#else
    vec4 material = materialAt(mediumRay, mediumMode, indexAt(depth));
    return vec4(material.rgb, 1.0) * (-log2(max(1.0 - material.a, 1e-7)) / stepDepth);
#endif
}
