// The mean value along the ray. The state is the mean so far and the number of samples in it.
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
    vec2 updated = state.xy + vec2((value - state.x) / (state.y + 1.0), 1.0);
    state.xy = counts && isValue(value) ? updated : state.xy;
}

vec4 pixelOf(Ray ray, Mode mode, vec4 state) {
    return state.y > 0.0 ? projectedColor(state.x) : vec4(0.0);
}
