// What a shader that draws cells by themselves has to work within, and writes.
#include "frame/medium_cuts.glsl"

uniform sampler2D opaqueDepths;

layout(location = 0) out vec4 color;
#ifdef VEIL
layout(location = 1) out vec4 veil;
#endif

vec2 visibleDepths(vec2 span) {
#ifdef BEFORE_OPAQUE
    span.y = min(span.y, depthOf(texelFetch(opaqueDepths, ivec2(gl_FragCoord.xy), 0).r));
#endif
    span.x = max(span.x, 0.0);
#ifdef MEDIUM_CUTS
    span = keptDepths(span);
#endif
    return span;
}

// `light` has the transmittance as its last.
void writeLight(vec4 light, float nearness) {
    color = vec4(light.rgb, 1.0 - light.a);
#ifdef VEIL
    veil = vec4(nearness, 0.0, 0.0, color.a);
#endif
}
