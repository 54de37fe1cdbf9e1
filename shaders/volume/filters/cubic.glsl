// The tricubic B-spline, as eight trilinear samples (C. Sigg and M. Hadwiger, 2005).
#include "common/held.glsl"

uniform vec3 lastVoxel;

vec3 heldLastVoxel = held(lastVoxel);

// Along each axis: two places, and the weight of the second.
struct Taps {
    vec3 low;
    vec3 high;
    vec3 share;
};

Taps tapsAt(vec3 position) {
    vec3 cell = floor(position);
    vec3 t = position - cell;
    vec3 s = 1.0 - t;
    vec3 second = 2.0 / 3.0 - t * t * (1.0 - 0.5 * t);
    vec3 last = t * t * t / 6.0;
    vec3 share = 1.0 - second - s * s * s / 6.0;
    return Taps(clamp(cell - 1.0 + second / (1.0 - share), vec3(0.0), heldLastVoxel),
                clamp(cell + 1.0 + last / share, vec3(0.0), heldLastVoxel), share);
}

#define ALONG_X(tap, y, z) mix(tap(vec3(t.low.x, y, z)), tap(vec3(t.high.x, y, z)), t.share.x)
#define ALONG_Y(tap, z) mix(ALONG_X(tap, t.low.y, z), ALONG_X(tap, t.high.y, z), t.share.y)
#define ALONG_Z(tap) mix(ALONG_Y(tap, t.low.z), ALONG_Y(tap, t.high.z), t.share.z)

vec4 filteredWithGradient(vec3 position) {
    Taps t = tapsAt(position);
    return ALONG_Z(trilinearWithGradient);
}

float filteredValue(vec3 position) {
    Taps t = tapsAt(position);
    return ALONG_Z(trilinearValue);
}
