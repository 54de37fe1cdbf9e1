// The factors of a fragment's opacity that its node sets, whatever its kind of geometry.
#include "common/math.glsl"
#include "common/view.glsl"
#include "surface/fragment.glsl"

uniform float nodeOpacity;
uniform float ghost;
uniform float nearFade;
uniform vec4 lens; // Its centre, and the radii that it is clear to and ends at, in pixels.
uniform mat4 viewToScene;
uniform mat4 viewToLocal;
uniform vec4 wholeFrame; // Where a tile lies in its picture, and the size of that.
uniform float sceneTime;

// Interpolation may leave an opacity of 1 a little short.
const float opaqueFrom = 0.9999;

void applyOpacity(inout Fragment f, vec3 position) {
    f.opacity *= nodeOpacity;
#ifdef VARYING_OPACITY
    float facing = abs(dot(f.normal, toEyeAt(gl_FragCoord.xy)));
    f.opacity *= 1.0 - ghost * (1.0 - (1.0 - facing) * (1.0 - facing));
    f.opacity *= nearFade > 0.0 ? smoothstep(0.0, nearFade, -position.z) : 1.0;
    float fromCentre = distance(gl_FragCoord.xy, lens.xy);
    f.opacity *= lens.w > 0.0 ? saturate((fromCentre - lens.z) / (lens.w - lens.z)) : 1.0;
#endif
#ifdef SNIPPET
    applySnippet(f.opacity, f.color, (viewToScene * vec4(position, 1.0)).xyz,
                 (viewToLocal * vec4(position, 1.0)).xyz, mat3(viewToScene) * f.normal, facing,
                 -position.z, (gl_FragCoord.xy + wholeFrame.xy) / wholeFrame.zw, f.uv,
                 f.value, sceneTime);
    f.color = mix(max(f.color, 0.0), vec3(0.0), isnan(f.color));
#endif
}
