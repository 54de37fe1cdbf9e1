// A fragment of a line, which is not lit.
#include "surface/fragment.glsl"

flat in vec3 strokeColor;

Fragment describeFragment() {
    Fragment f = plainFragment(strokeColor, vec3(0.0, 0.0, 1.0), gl_FragCoord.z);
    f.response = unlitResponse;
    return f;
}
