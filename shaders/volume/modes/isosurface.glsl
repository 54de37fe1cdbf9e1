// The first place where the field crosses a value. The state's x is the first sample past the
// crossing, or -1, and its y is 1 if the ray began above the value. Once it is settled, x is one
// more than the exact index of the crossing, and the colour of the surface follows.
#include "volume/lighting.glsl"
#include "volume/transfer.glsl"

uniform float level;
uniform vec3 surfaceColor;

float isovalue = held(level);

const bool samplesExit = true;
const int bisections = 5;

struct Mode {
    Lighting lighting;
};

Mode modeOf(Ray ray) {
    return Mode(lightingOf(ray));
}

// 1 at or above the isovalue, and 0 below it or where there is no value.
float sideOf(float value) {
    return isValue(value) && value >= isovalue ? 1.0 : 0.0;
}

vec4 firstState(Ray ray) {
    return vec4(-1.0, sideOf(sampleValue(positionOf(ray, ray.entry))), 0.0, 0.0);
}

// Whether the ray has come in through a cut, to the inside of the surface.
bool isOnCap(Ray ray, vec4 state) {
    return ray.capped && state.y > 0.0;
}

// The distance map knows where values are below. A ray from above is looking for just those.
bool mayLeap(vec4 state) {
    return state.y == 0.0;
}

bool isDone(Mode mode, vec4 state) {
    return state.x >= 0.0;
}

void addSample(Ray ray, Mode mode, float index, bool counts, inout vec4 state) {
    bool crossed = sideOf(sampleValue(positionOf(ray, index))) != state.y;
    crossed = crossed || isOnCap(ray, state);
    state.x = counts && crossed && !isDone(mode, state) ? index : state.x;
}

void settle(Ray ray, Mode mode, inout vec4 state) {
    vec2 bracket = clamp(state.x + vec2(-1.0, 0.0), ray.entry, ray.exit);
    for (int i = 0; i < bisections; ++i) {
        float middle = 0.5 * (bracket.x + bracket.y);
        bool crossed = sideOf(sampleValue(positionOf(ray, middle))) != state.y;
        bracket = crossed ? vec2(bracket.x, middle) : vec2(middle, bracket.y);
    }
    float index = isOnCap(ray, state) ? ray.entry : 0.5 * (bracket.x + bracket.y);
    vec3 hit = positionOf(ray, index);
    vec3 color = colorAt(hit, surfaceColor);
#ifdef LIT
    color = isOnCap(ray, state) ? color * ray.cutFace.x
                                : shade(color, seenGradient(sampleWithGradient(hit).yzw), mode.lighting);
#endif
    state = isDone(mode, state) ? vec4(index + 1.0, color) : state;
}

// The sample at which the pixel lies.
float layerIndex(Ray ray, vec4 state) {
    return state.x - 1.0;
}

vec4 pixelOf(Ray ray, Mode mode, vec4 state) {
    return isDone(mode, state) ? vec4(state.yzw, 1.0) : vec4(0.0);
}
