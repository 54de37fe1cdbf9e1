// A fragment of such a triangle. Only its winding and its colour count.
#include "surface/fragment.glsl"

uniform vec3 sectionColor;

Fragment describeFragment() {
    return plainFragment(sectionColor, vec3(0.0, 0.0, 1.0), gl_FragCoord.z);
}
