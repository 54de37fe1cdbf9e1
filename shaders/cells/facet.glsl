// A fragment of the boundary of cells, or of a section, an isosurface or an arrow.
#include "cells/colors.glsl"
#include "common/view.glsl"
#include "surface/fragment.glsl"

in vec3 viewNormal;

uniform int response;

Fragment describeFragment() {
    // Lines have no normal, and then face the eye. Everything is lit from the side that is seen.
    vec3 normal = normalize(viewNormal + vec3(0.0, 0.0, 1e-12));
#ifdef SOLID
    normal = gl_FrontFacing ? normal : -normal;
#else
    normal = dot(normal, toEyeAt(gl_FragCoord.xy)) < 0.0 ? -normal : normal;
#endif
    vec4 color = facetColor();
    Fragment f = plainFragment(color.rgb, normal, gl_FragCoord.z);
    f.opacity = color.a;
    f.roughness = 0.55;
    f.response = uint(response);
    f.value = fieldValue;
    return f;
}
