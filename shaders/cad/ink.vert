// An edge or a control net, which lies a little in front of the faces.
#include "cad/ribbon.glsl"
#include "common/math.glsl"

uniform vec4 ink; // With an alpha of 0 it has its face's colour, and with 2 it never fades.
uniform float inkGain;

flat out vec4 lineColor;

void main() {
    forwardUniforms();
    Ribbon r = ribbonOf();
    // An edge of no face stands by itself, where dark ink might not show.
    float share = position.w < 0.0 ? 0.0 : ink.a > 1.0 ? 1.0 : ink.a * useExtras.z;
    lineColor = colorOf(color);
    // Dark ink turns grey on a part that is nearly black.
    bool lost = max(greatest(lineColor.rgb), greatest(ink.rgb)) < 0.04;
    lineColor.rgb = mix(lineColor.rgb, lost ? vec3(0.16) : ink.rgb, share);
    lineColor.a *= inkGain;
    // A steep face rises in front of its edge within the width of the line.
    float flattest = clamp(min(abs(r.here.x), abs(r.here.y)), 0.25, 1.0);
    float lift = (lineShape.x + 0.5) * r.pixel / flattest + r.gap + 2e-7 * abs(r.point.z);
    gl_Position = cornerOf(r, lineShape * r.pixel, lift);
}
