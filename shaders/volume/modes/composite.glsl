// Emission and absorption, front to back. The state is the light gathered and the transmittance.
#include "volume/lighting.glsl"
#include "volume/transfer.glsl"
#ifdef GRADIENT_OPACITY
#include "volume/gradient_opacity.glsl"
#endif

const bool samplesExit = false;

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

void addSample(Ray ray, Mode mode, float index, bool counts, inout vec4 state) {
    vec3 position = positionOf(ray, index);
#if defined(LIT) || defined(GRADIENT_OPACITY)
    vec4 sampled = sampleWithGradient(position);
#else
    vec4 sampled = vec4(sampleValue(position));
#endif
    vec4 material = classify(sampled.x);
    material.rgb = colorAt(position, material.rgb);
#ifdef GRADIENT_OPACITY
    material.a = withGradientOpacity(material.a, sampled.yzw);
#endif
#ifdef LIT
    vec3 lit = shade(material.rgb, sampled.yzw, mode.lighting);
#ifdef CUT
    // A cut is a flat face. The gradients just under it belong to no surface, and would mottle it.
    float onFace = clamp(ray.cutFace.y - index * ray.cutFace.z, 0.0, 1.0);
    lit = mix(lit, material.rgb * ray.cutFace.x, onFace);
#endif
    material.rgb = lit;
#endif
    float absorbed = counts && !isDone(mode, state) ? material.a * state.a : 0.0;
    state.rgb += absorbed * material.rgb;
    state.a -= absorbed;
}

void settle(Ray ray, Mode mode, inout vec4 state) {}

// The table's opacities are for a whole step, and this ray's segments are a share s of one. Its
// true transmittance is therefore T^s, and the light is scaled to match.
vec4 pixelOf(Ray ray, Mode mode, vec4 state) {
    float opacity = isDone(mode, state) ? 1.0 : 1.0 - pow(state.a, ray.stepShare);
    return state.a < 1.0 ? vec4(state.rgb / (1.0 - state.a), 1.0) * opacity : vec4(0.0);
}
