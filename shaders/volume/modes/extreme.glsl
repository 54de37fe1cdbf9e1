// Maximum intensity projection, or with MINIMUM the minimum. The state is the extreme so far, and
// the voxels' own colour there or, if they have none, the index of that sample.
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
    bool wins = counts && isValue(value) && sense * value > state.x;
    state = wins ? vec4(sense * value, colorAt(positionOf(ray, index), vec3(index))) : state;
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

void settle(Ray ray, Mode mode, inout vec4 state) {}

// The sample at which the pixel is taken to lie.
float layerIndex(Ray ray, vec4 state) {
#ifdef OWN_COLORS
    return 0.5 * (ray.entry + ray.exit);
#else
    return min(state.y, ray.exit);
#endif
}

vec4 pixelOf(Ray ray, Mode mode, vec4 state) {
    return state.x > nothing ? projectedColor(sense * state.x, state.yzw) : vec4(0.0);
}
