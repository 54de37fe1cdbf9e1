// The ways of colouring a face that tell of its shape, or of how it is drawn.
#include "common/math.glsl"

uniform vec3 stripes; // The cosine and sine of their angle, and their number.
uniform float isolines;
uniform float outlineWidth;

// How much of the pixel a line `width` pixels wide covers, at each whole number of `at`.
float onLine(float at, float width) {
    float pixels = abs(fract(at + 0.5) - 0.5) / max(length(vec2(dFdx(at), dFdy(at))), 1e-12);
    return saturate(0.5 + 0.5 * width - pixels);
}

// A mirror in a sphere of stripes, which are circles about an axis across the picture.
vec3 zebraColor(vec3 normal, vec3 toEye) {
    vec3 mirrored = reflect(-toEye, normal);
    float height = dot(mirrored.xy, vec2(-stripes.y, stripes.x));
    float phase = asin(clamp(height, -1.0, 1.0)) / pi * stripes.z;
    float blur = max(2.0 * fwidth(phase), 1e-4);
    float light = saturate(0.5 + (0.5 - 2.0 * abs(fract(phase + 0.5) - 0.5)) / blur);
    // A little shading keeps the form readable where a face is all one stripe.
    return vec3(mix(0.02, 0.92, light) * (0.7 + 0.3 * abs(dot(normal, toEye))));
}

// From blue for cells of 64 pixels a side and more, through yellow, to red for those of 2.
vec3 densityColor(vec2 cell) {
    float cellsInPixel = abs(determinant(mat2(dFdx(cell), dFdy(cell))));
    float heat = saturate((0.5 * log2(max(cellsInPixel, 1e-9)) + 6.0) / 5.0);
    vec3 color = heat < 0.5 ? mix(vec3(0.13, 0.3, 0.7), vec3(0.9, 0.8, 0.35), 2.0 * heat)
                            : mix(vec3(0.9, 0.8, 0.35), vec3(0.75, 0.08, 0.04), 2.0 * heat - 1.0);
    float sides = max(onLine(cell.x, 0.9), onLine(cell.y, 0.9));
    return color * (1.0 - 0.7 * max(sides, 0.45 * onLine(cell.x - cell.y, 0.7)));
}

// Whether the pixel is within `width` of an outline. Near one, the facing grows as the root of the
// distance from it.
bool isOnOutline(float facing, float width) {
    return abs(facing) < 2.0 * width * length(vec2(dFdx(facing), dFdy(facing)));
}

// The borders of the domain are left to the edges.
float isolineShare(vec2 place) {
    vec2 at = place * (isolines + 1.0);
    vec2 inner = step(0.5, at) * step(at, vec2(isolines + 0.5));
    return max(onLine(at.x, 1.0) * inner.x, onLine(at.y, 1.0) * inner.y);
}
