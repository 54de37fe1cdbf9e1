// Walks a ray front to back through any number of media and the translucent surfaces among them.
// The ray is cut at each surface and wherever a medium begins or ends, so every sample stands for
// an exact length, and the media that overlap there add up their absorption and their light.
//
// Each medium is a part of the recipe that supplies beginRay, ownedDepths, depthSpan, depthPerStep,
// emptyUntil and absorption. EACH_PART names them all. One may define COSTLY_SAMPLES, and they are
// then taken one at a time.
#include "common/math.glsl"
#include "common/step.glsl"
#include "common/view.glsl"
#include "frame/layers.glsl"

uniform vec2 slab; // The depths that this draw covers.
uniform sampler2D opaqueDepths;

layout(location = 0) out vec4 color;
#ifdef VEIL
layout(location = 1) out vec4 veil;
float nearness = 0.0; // The sum over the ray, each times what was absorbed there.
#endif

const float opaqueBelow = 1.0 / 1024.0;

// A stretch of the ray in which the same media are present, cut into equal steps.
struct Stretch {
    float start;
    float stepDepth;
    float count;
};

#define DECLARE(part) bool inside##part;
EACH_PART(DECLARE)

// The light gathered, and the transmittance.
vec4 state = vec4(0.0, 0.0, 0.0, 1.0);

// From `start` to the next place at which anything changes, which `stop` is brought in to.
Stretch stretchFrom(float start, inout float stop) {
    float longestStep = farAway;
    vec2 span;
#define BOUND(part)                                                                                \
    span = depthSpan##part();                                                                      \
    inside##part = start >= span.x && start < span.y;                                              \
    stop = min(stop, start < span.x ? span.x : inside##part ? span.y : stop);                      \
    longestStep = min(longestStep, inside##part ? depthPerStep##part() : farAway);
    EACH_PART(BOUND)
    float count = longestStep < farAway ? ceil(0.99999 * (stop - start) / longestStep) : 0.0;
    return Stretch(start, count > 0.0 ? (stop - start) / count : 1.0, count);
}

float depthOfSample(Stretch stretch, float index, float phase) {
    return stretch.start + min(index + phase, stretch.count) * stretch.stepDepth;
}

// How many samples from this one on are certain to be empty in every medium.
float emptySamplesAt(Stretch stretch, float depth) {
    float until = farAway;
#define LEAP(part) until = min(until, inside##part ? emptyUntil##part(depth) : farAway);
    EACH_PART(LEAP)
    return min(ceil((until - depth) / stretch.stepDepth), stretch.count);
}

void addSampleAt(Stretch stretch, float index, float phase) {
    float depth = depthOfSample(stretch, index, phase);
    stepDepths = vec2(depthOfSample(stretch, index, 0.0), depthOfSample(stretch, index, 1.0));
    vec4 sum = vec4(0.0);
#define ABSORB(part) sum += inside##part ? absorption##part(depth) : vec4(0.0);
    EACH_PART(ABSORB)
    float absorbed =
        index < stretch.count ? state.a * (1.0 - exp2(-sum.a * stretch.stepDepth)) : 0.0;
    state += absorbed * vec4(sum.rgb / max(sum.a, 1e-30), -1.0);
#ifdef VEIL
    nearness += absorbed / max(depth, 1e-20);
#endif
}

void integrate(Stretch stretch, float phase) {
    float index = 0.0;
    do {
        float skipped;
        do {
            skipped = emptySamplesAt(stretch, depthOfSample(stretch, index, phase));
            index += skipped;
        } while (skipped > 0.0 && index < stretch.count);
        addSampleAt(stretch, index, phase);
#ifdef COSTLY_SAMPLES
        index += 1.0;
#else
        addSampleAt(stretch, index + 1.0, phase);
        addSampleAt(stretch, index + 2.0, phase);
        addSampleAt(stretch, index + 3.0, phase);
        index += 4.0;
#endif
    } while (index < stretch.count && state.a > opaqueBelow);
}

void main() {
    vec2 depths = slab;
    float phase = 0.5;
#ifdef BEFORE_OPAQUE
    depths.y = min(depths.y, depthOf(texelFetch(opaqueDepths, ivec2(gl_FragCoord.xy), 0).r));
#endif
#define BEGIN(part)                                                                                \
    phase = beginRay##part();                                                                      \
    depths = vec2(max(depths.x, ownedDepths##part().x), min(depths.y, ownedDepths##part().y));
    EACH_PART(BEGIN)

    uvec4 layer = firstLayer();
#ifdef LAYERS
    while (uintBitsToFloat(layer.z) < min(depths.x, farAway))
        layer = layerAt(layer.w);
#endif
    float depth = depths.x;
    while (depth < depths.y && state.a > opaqueBelow) {
        float layerDepth = uintBitsToFloat(layer.z);
        float stop = min(layerDepth, depths.y);
        integrate(stretchFrom(depth, stop), phase);
        depth = stop;
        if (layerDepth <= depth && layerDepth < depths.y) {
            vec4 light = lightOf(layer);
#ifdef VEIL
            nearness += state.a * light.a / layerDepth;
#endif
            state += state.a * vec4(light.rgb, -light.a);
            layer = layerAt(layer.w);
        }
    }
    color = vec4(state.rgb, state.a > opaqueBelow ? 1.0 - state.a : 1.0);
#ifdef VEIL
    veil = vec4(nearness, 0.0, 0.0, 1.0 - state.a);
#endif
}
