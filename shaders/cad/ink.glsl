// A fragment of an edge or a control net.
#include "surface/fragment.glsl"

flat in vec4 lineColor;

Fragment describeFragment() {
    Fragment f = plainFragment(lineColor.rgb, vec3(0.0, 0.0, 1.0), gl_FragCoord.z);
    f.opacity = lineColor.a;
    f.response = unlitResponse;
    return f;
}
