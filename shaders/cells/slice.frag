// Cells in the plane of a slice.
#include "cells/colors.glsl"

layout(location = 0) out vec4 color;

void main() {
    color = facetColor();
    color.rgb *= color.a;
}
