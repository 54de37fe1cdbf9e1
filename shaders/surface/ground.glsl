// A round floor that fades towards its rim. It hides what is behind it as an opaque surface does,
// and its value is how much of it shows.
#include "common/view.glsl"
#include "surface/fragment.glsl"

uniform vec3 groundCentre;
uniform vec3 groundNormal;
uniform float groundRadius;
uniform vec3 groundColor;

Fragment describeFragment() {
    vec3 origin = positionAt(gl_FragCoord.xy, 0.0);
    vec3 direction = vec3(perspective * positionAt(gl_FragCoord.xy, 1.0).xy, -1.0);
    float rate = dot(groundNormal, direction);
    float depth = dot(groundNormal, groundCentre - origin) / min(rate, -1e-12);
    float outward = distance(origin + depth * direction, groundCentre) / groundRadius;
    if (rate >= 0.0 || depth <= 0.0 || !(outward < 1.0))
        discard;
    Fragment f = plainFragment(groundColor, groundNormal, zOf(depth));
    f.response = groundResponse;
    f.value = pow(1.0 - outward * outward, 4.0);
    return f;
}
