// The contours and knot lines that are drawn over a field. The table of iga/elements.glsl starts with
// a row for each face of the boundary, (row of its patch, the parameter that is fixed on it, 1 if
// that is at its upper end). A patch is three rows:
//
//   (row of its elements' spans, row of its geometry's, its flags, row of its doublings or 0)
//   (numbers of its elements' spans, number of its first element)
//   (numbers of its geometry's spans, 0)
//
// Spans are as cad/patches.glsl has them, and places are fractions of the parameters' ranges. A
// hierarchical spline has a row of doublings for each element of its geometry.
#include "cad/patches.glsl"
#include "common/math.glsl"

uniform vec3 contours;   // The lowest value, the bands in a unit of value, and their number.
uniform float knotLines; // 1 or 0.

// The row at which the spans of each parameter start.
ivec3 spanRowsFrom(int first, ivec3 counts) {
    return first + ivec3(0, counts.x, counts.x + counts.y);
}

ivec3 spansAt(ivec3 rows, ivec3 counts, vec3 place, out vec3 fractions) {
    return ivec3(spanAt(rows.x, counts.x, place.x, fractions.x),
                 spanAt(rows.y, counts.y, place.y, fractions.y),
                 spanAt(rows.z, counts.z, place.z, fractions.z));
}

// How much of the pixel the nearer border of an element covers, along one parameter. The element is
// a run of `stride` spans.
float knotShare(int firstRow, int count, int span, int stride, float place, float pixel) {
    int first = span / stride * stride;
    float low = numbersIn(firstRow + first).x;
    float high = numbersIn(firstRow + min(first + stride, count) - 1).y;
    // The little that is added keeps a plane that lies in a border from being all line.
    float nearest =
        abs(min(low > 0.0 ? place - low : 1e9, high < 1.0 ? high - place : 1e9)) + 3e-7;
    // Lines that crowd together fade, as they would only darken the colours.
    return saturate(0.9 - nearest / pixel) * smoothstep(2.0, 7.0, (high - low) / pixel);
}

float knotShareAt(int patchRow, vec3 place, vec3 pixel) {
    ivec4 own = ivec4(texelFetch(patches, patchRow));
    ivec3 counts = ivec3(texelFetch(patches, patchRow + 2));
    ivec3 rows = spanRowsFrom(own.y, counts);
    vec3 fractions;
    ivec3 at = spansAt(rows, counts, place, fractions);
    int element = (at.z * counts.y + at.y) * counts.x + at.x;
    int stride = 1 << (own.w > 0 ? int(texelFetch(patches, own.w + element).x) : 0);
    return greatest(vec3(knotShare(rows.x, counts.x, at.x, stride, place.x, pixel.x),
                         knotShare(rows.y, counts.y, at.y, stride, place.y, pixel.y),
                         knotShare(rows.z, counts.z, at.z, stride, place.z, pixel.z)));
}

// How much of the pixel lines cover. `across` and `upward` are how the place and the value change
// from one pixel to the next.
float inkAt(int patchRow, vec3 place, float value, vec4 across, vec4 upward) {
    vec4 pixel = sqrt(across * across + upward * upward);
    float band = (value - contours.x) * contours.y;
    float pixels = abs(fract(band + 0.5) - 0.5) / max(pixel.w * contours.y, 1e-12);
    float contour = saturate(1.1 - pixels) * step(0.5, band) * step(band, contours.z - 0.5);
    return max(0.85 * contour, 0.6 * knotLines * knotShareAt(patchRow, place, pixel.xyz + 1e-12));
}
