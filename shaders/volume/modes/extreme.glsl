// Maximum intensity projection, or with MINIMUM the minimum. The state's x is the extreme so far.
#include "volume/ray.glsl"
#include "volume/transfer.glsl"

const bool samplesExit = true;

#ifdef MINIMUM
const float sense = -1.0;
#else
const float sense = 1.0;
#endif
const float nothing = -3e38;

struct Mode {
    int unused;
};

Mode modeOf(Ray ray) {
    return Mode(0);
}

void addSample(Ray ray, Mode mode, float index, bool counts, inout vec4 state) {
    float value = sampleValue(positionOf(ray, index));
    state.x = counts && isValue(value) ? max(state.x, sense * value) : state.x;
}

vec4 firstState(Ray ray) {
    vec4 state = vec4(nothing);
    addSample(ray, Mode(0), ray.entry, true, state);
    return state;
}

bool mayLeap(vec4 state) {
    return true;
}

bool isDone(Mode mode, vec4 state) {
    return false;
}

vec4 pixelOf(Ray ray, Mode mode, vec4 state) {
    return state.x > nothing ? projectedColor(sense * state.x) : vec4(0.0);
}
