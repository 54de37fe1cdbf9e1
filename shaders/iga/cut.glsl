// A fragment of a cut through spline solids.
#include "common/view.glsl"
#include "iga/plane.glsl"
#include "surface/fragment.glsl"

uniform vec4 cutPlane; // In the camera's axes.
uniform mat4 viewToOwn;
uniform int response;

Fragment describeFragment() {
    vec3 origin = positionAt(gl_FragCoord.xy, 0.0);
    vec3 direction = vec3(perspective * positionAt(gl_FragCoord.xy, 1.0).xy, -1.0);
    float depth = -dot(cutPlane, vec4(origin, 1.0)) / dot(cutPlane.xyz, direction);
    vec4 color;
    float value;
    bool inside = colorOnPlane((viewToOwn * vec4(origin + depth * direction, 1.0)).xyz, color, value);

    vec3 normal = faceforward(normalize(cutPlane.xyz), direction, cutPlane.xyz);
    Fragment f = plainFragment(color.rgb, normal, gl_FragCoord.z);
    f.opacity = color.a;
    f.roughness = 0.7;
    f.response = uint(response);
    f.value = value;
    if (!inside)
        discard;
    return f;
}
