// A slice through spline solids.
#include "iga/plane.glsl"

uniform mat3 pixelToOwn;

layout(location = 0) out vec4 color;

void main() {
    float value;
    bool inside = colorOnPlane(pixelToOwn * vec3(gl_FragCoord.xy, 1.0), color, value);
    color = inside ? vec4(color.rgb, 1.0) : vec4(0.0);
}
