// Emission and absorption, front to back. The state is the light gathered and the transmittance.
#include "volume/lighting.glsl"
#include "volume/transfer.glsl"
#if defined(GRADIENT_OPACITY) || defined(MATERIALS) || defined(EXAMPLES)
#include "volume/opacity.glsl"
#endif
#ifdef SHADOWS
#include "volume/shadows.glsl"
#endif
#ifdef PRE_INTEGRATED
#include "volume/pre_integration.glsl"
const bool samplesExit = true;
#else
const bool samplesExit = false;
#endif

// A ray ends once it lets less than this through.
const float opaqueBelow = 1.0 / 256.0;

struct Mode {
    Lighting lighting;
    float cutoff; // opaqueBelow, before the correction in pixelOf.
};

Mode modeOf(Ray ray) {
    return Mode(lightingOf(ray), pow(opaqueBelow, 1.0 / max(ray.stepShare, 0.1)));
}

vec4 firstState(Ray ray) {
    return vec4(0.0, 0.0, 0.0, 1.0);
}

bool mayLeap(vec4 state) {
    return true;
}

bool isDone(Mode mode, vec4 state) {
    return state.a <= mode.cutoff;
}

vec4 sampleAt(vec3 position) {
#if (defined(LIT) && !defined(LONG_SEGMENTS)) || defined(GRADIENT_OPACITY) || defined(MATERIALS)
    return sampleWithGradient(position);
#else
    return vec4(sampleValue(position));
#endif
}

vec3 litColor(Ray ray, Mode mode, float index, vec3 color, vec3 gradient) {
    gradient = seenGradient(gradient);
#ifdef CUT
    // A cut is a flat face. The gradients just under it belong to no surface, and would mottle it.
    float onFace = clamp(ray.cutFace.y - index * ray.cutFace.z, 0.0, 1.0);
#else
    const float onFace = 0.0;
#endif
#if defined(SHADOWS)
    return shadeWithShadows(color, gradient, mode.lighting, positionOf(ray, index),
                            vec2(onFace, (ray.cutFace.x - ambient) / max(diffuse, 1e-6)));
#elif defined(LIT) && defined(CUT)
    return mix(shade(color, gradient, mode.lighting), color * ray.cutFace.x, onFace);
#elif defined(LIT)
    return shade(color, gradient, mode.lighting);
#else
    return color;
#endif
}

#ifdef PRE_INTEGRATED
// Where the next segment starts.
float frontIndex;
vec4 frontSample;

void beginSegments(Ray ray, float index) {
    frontIndex = clamp(index, ray.entry, ray.exit);
    frontSample = sampleAt(positionOf(ray, frontIndex));
}

// The colour, lit, and how many times a whole step like it would halve the light.
vec4 segmentTo(Ray ray, Mode mode, float index) {
    vec4 back = sampleAt(positionOf(ray, index));
    vec4 material = materialBetween(frontSample.x, back.x);
#if defined(LIT) && defined(LONG_SEGMENTS)
    float middle = mix(frontIndex, min(index, ray.exit), centreBetween(frontSample.x, back.x));
    vec3 gradient = sampleWithGradient(positionOf(ray, middle)).yzw;
#else
    float middle = 0.5 * (frontIndex + index);
    vec3 gradient = 0.5 * (frontSample.yzw + back.yzw);
#endif
    frontIndex = min(index, ray.exit);
    frontSample = back;
    return vec4(litColor(ray, mode, middle, material.rgb, gradient), material.a);
}

// The colour, lit, and the opacity of the segment that ends there. They must be taken in order.
vec4 materialAt(Ray ray, Mode mode, float index) {
    float share = min(index, ray.exit) - frontIndex;
    vec4 material = segmentTo(ray, mode, index);
    return vec4(material.rgb, 1.0 - exp2(-material.a * share));
}
#else
// The colour, lit, and the opacity of a whole step.
vec4 materialAt(Ray ray, Mode mode, float index) {
    vec3 position = positionOf(ray, index);
    vec4 sampled = sampleAt(position);
#if defined(GRADIENT_OPACITY) || defined(MATERIALS) || defined(EXAMPLES)
    vec4 material = materialOf(sampled, position);
#else
    vec4 material = classify(sampled.x);
#endif
    return vec4(litColor(ray, mode, index, colorAt(position, material.rgb), sampled.yzw), material.a);
}
#endif

#ifdef VEIL
#define SPREAD_ALONG_RAY
// Of the samples of this draw: the sum of their indices, each times what it absorbed, and of that.
vec2 absorbedIndices = vec2(0.0);
#endif

void addSample(Ray ray, Mode mode, float index, bool counts, inout vec4 state) {
    vec4 material = materialAt(ray, mode, index);
    float absorbed = counts && !isDone(mode, state) ? material.a * state.a : 0.0;
    state.rgb += absorbed * material.rgb;
    state.a -= absorbed;
#ifdef VEIL
    absorbedIndices += absorbed * vec2(index, 1.0);
#endif
}

void settle(Ray ray, Mode mode, inout vec4 state) {}

// The table's opacities are for a whole step, and this ray's segments are a share s of one. Its
// true transmittance is therefore T^s, and the light is scaled to match.
vec4 pixelOf(Ray ray, Mode mode, vec4 state) {
    float opacity = isDone(mode, state) ? 1.0 : 1.0 - pow(state.a, ray.stepShare);
    return state.a < 1.0 ? vec4(state.rgb / (1.0 - state.a), 1.0) * opacity : vec4(0.0);
}
