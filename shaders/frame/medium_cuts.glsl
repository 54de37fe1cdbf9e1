// The clip planes on a medium, in the camera's axes.
#include "common/view.glsl"

uniform vec4 mediumCuts[10];
uniform int mediumCutCount;

// What they leave of some depths of this pixel's ray. The second is the less if that is nothing.
vec2 keptDepths(vec2 span) {
    vec3 origin = positionAt(gl_FragCoord.xy, 0.0);
    vec3 direction = vec3(perspective * positionAt(gl_FragCoord.xy, 1.0).xy, -1.0);
    for (int i = 0; i < mediumCutCount; ++i) {
        float rate = dot(mediumCuts[i].xyz, direction);
        rate = abs(rate) < 1e-12 ? 1e-12 : rate;
        float crossing = -dot(mediumCuts[i], vec4(origin, 1.0)) / rate;
        span = rate > 0.0 ? vec2(max(span.x, crossing), span.y)
                          : vec2(span.x, min(span.y, crossing));
    }
    return span;
}
