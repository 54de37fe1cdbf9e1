// The mean value along the ray. The state is the mean so far and the number of samples in it.
// For voxels with colours of their own, it is the mean value and the mean colour.
#include "volume/ray.glsl"
#include "volume/transfer.glsl"

const bool samplesExit = false;

struct Mode {
    int unused;
};

Mode modeOf(Ray ray) {
    return Mode(0);
}

vec4 firstState(Ray ray) {
    return vec4(0.0);
}

bool mayLeap(vec4 state) {
    return false;
}

bool isDone(Mode mode, vec4 state) {
    return false;
}

// A running mean, since a sum of thousands of floats would lose the last digits of each.
void addSample(Ray ray, Mode mode, float index, bool counts, inout vec4 state) {
    float value = sampleValue(positionOf(ray, index));
#ifdef OWN_COLORS
    vec4 sampled = vec4(isValue(value) ? value : 0.0, colorAt(positionOf(ray, index), vec3(0.0)));
    state = counts ? state + (sampled - state) / (index + 1.0) : state;
#else
    vec2 updated = state.xy + vec2((value - state.x) / (state.y + 1.0), 1.0);
    state.xy = counts && isValue(value) ? updated : state.xy;
#endif
}

void settle(Ray ray, Mode mode, inout vec4 state) {}

// The sample at which the pixel is taken to lie.
float layerIndex(Ray ray, vec4 state) {
    return 0.5 * (ray.entry + ray.exit);
}

vec4 pixelOf(Ray ray, Mode mode, vec4 state) {
#ifdef OWN_COLORS
    return projectedColor(state.x, state.yzw);
#else
    return state.y > 0.0 ? projectedColor(state.x, vec3(0.0)) : vec4(0.0);
#endif
}
