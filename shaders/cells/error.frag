// How far one picture of a volume is from the exact one, from black through red and yellow to white.

uniform sampler2D errors; // In levels out of 255, or negative where neither shows anything.

layout(location = 0) out vec4 color;
#ifdef VEIL
layout(location = 1) out vec4 veil;
#endif

const float whiteAt = 12.0;

void main() {
    float levels = texelFetch(errors, ivec2(gl_FragCoord.xy), 0).r;
    vec3 heat = clamp(3.0 * sqrt(max(levels, 0.0) / whiteAt) - vec3(0.0, 1.0, 2.0), 0.0, 1.0);
    color = levels < 0.0 ? vec4(0.0) : vec4(heat * heat, 1.0);
#ifdef VEIL
    veil = vec4(0.0);
#endif
}
