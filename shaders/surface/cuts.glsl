// The CUTS clip planes on a surface, in the camera's axes.
#include "common/view.glsl"

uniform vec4 cutPlanes[CUTS];
uniform float cutCaps[CUTS]; // 1 or 0.

bool isCutAway(vec3 position) {
    bool away = false;
    for (int i = 0; i < CUTS; ++i)
        away = away || dot(cutPlanes[i], vec4(position, 1.0)) < 0.0;
    return away;
}

// Where a pixel's ray comes into the space that the planes leave.
struct Entry {
    float depth;
    vec3 normal;
    bool capped; // It comes in through a plane that has caps.
};

Entry entryAt(vec2 pixel) {
    vec3 origin = positionAt(pixel, 0.0);
    vec3 direction = vec3(perspective * positionAt(pixel, 1.0).xy, -1.0);
    Entry entry = Entry(0.0, vec3(0.0, 0.0, 1.0), false);
    float leave = farAway;
    for (int i = 0; i < CUTS; ++i) {
        float rate = dot(cutPlanes[i].xyz, direction);
        rate = abs(rate) < 1e-12 ? 1e-12 : rate;
        float crossing = -dot(cutPlanes[i], vec4(origin, 1.0)) / rate;
        if (rate > 0.0 && crossing > entry.depth)
            entry = Entry(crossing, -cutPlanes[i].xyz, cutCaps[i] > 0.0);
        leave = rate < 0.0 ? min(leave, crossing) : leave;
    }
    entry.capped = entry.capped && entry.depth < leave;
    return entry;
}
