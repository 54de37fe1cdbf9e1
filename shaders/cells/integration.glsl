// Sums the light along a ray through cells, in each of which the value changes evenly. A cursor
// moves towards where the ray leaves its cell. Values are fractions of the field's range.
//
// INTEGRATION is one of those below. With CELL_VALUES the value is the same throughout a cell.
#include "common/held.glsl"
#include "common/view.glsl"
#include "surface/transfer.glsl"

#define EXACT 0
#define PARTIAL 1
#define AVERAGE 2
#define POLYNOMIAL 3

// Of a MaterialRamp, with one more at each end: a value, an extinction, and 16 bits each of colour
// and of its index. After them come the first, and the last that is not above each 256th.
uniform isamplerBuffer knots;
uniform int knotCount;
uniform samplerBuffer colorPlaces; // The table of PreIntegration.
uniform float unitDistance;

const float leastTransmittance = 1.0 / 1024.0;

float unitsPerDepth = length(vec3(perspective * positionAt(gl_FragCoord.xy, 1.0).xy, 1.0)) /
                      held(unitDistance);

float cursorDepth = 0.0;
float cursorValue = 0.0;
vec4 cursorMaterial = vec4(0.0); // A colour and an extinction.
int cursorPiece = 0;             // The knot below its value.
float exitDepth = 0.0;
float exitValue = 0.0;
// Nothing before this counts. It has been summed already, where cells overlap, or is not to be seen.
float doneDepth = 0.0;

vec4 gathered = vec4(0.0, 0.0, 0.0, 1.0); // Light, and the transmittance.
float gatheredNearness = 0.0;

vec4 materialOfKnot(ivec4 knot) {
    return vec4(vec3(knot.z & 65535, knot.z >> 16 & 65535, knot.w & 65535) / 65535.0,
                intBitsToFloat(knot.y));
}

vec4 materialInTable(float value) {
    vec4 entry = colorOfValue(value);
    return vec4(entry.rgb, -log(max(1.0 - entry.a, 1e-7)));
}

void placeCursor(float depth, float value) {
    cursorDepth = depth;
    cursorValue = value;
#if INTEGRATION == EXACT && !defined(CELL_VALUES)
    ivec4 above = texelFetch(knots, knotCount + int(clamp(value * 256.0 + 1.0, 0.0, 257.0)));
    ivec4 below = above;
    cursorPiece = (above.w >> 16) - 1;
    do {
        below = above;
        above = texelFetch(knots, ++cursorPiece + 1);
    } while (intBitsToFloat(above.x) <= value && cursorPiece < knotCount - 2);
    vec2 ends = intBitsToFloat(ivec2(below.x, above.x));
    cursorMaterial = mix(materialOfKnot(below), materialOfKnot(above),
                         clamp((value - ends.x) / max(ends.y - ends.x, 1e-30), 0.0, 1.0));
#else
    cursorMaterial = materialInTable(value);
#endif
}

void gatherSegment(vec4 front, vec4 back, float units) {
    float a = front.a * units;
    float b = back.a * units;
    float thickness = 0.5 * (a + b);
#if INTEGRATION == POLYNOMIAL
    float opacity = min(thickness, 1.0);
    vec3 light = max(front.rgb * a * (12.0 - 3.0 * a - b) + back.rgb * b * (12.0 - 5.0 * a - 3.0 * b),
                     0.0) / 24.0;
#else
    float opacity = 1.0 - exp(-thickness);
#if INTEGRATION == AVERAGE || defined(CELL_VALUES)
    float place = 0.5;
#else
    int row = int(inversesqrt(1.0 + thickness) * 255.0 + 0.5);
    int column = int(b / max(thickness, 1e-30) * 63.5 + 0.5);
    float place = texelFetch(colorPlaces, row * 128 + column).r;
#endif
    vec3 light = opacity * mix(front.rgb, back.rgb, place);
#endif
#ifdef VEIL
    gatheredNearness += gathered.a * opacity / max(cursorDepth, 1e-20);
#endif
    gathered += gathered.a * vec4(light, -opacity);
}

// Moves the cursor to the exit, to `stop`, or to the next knot, whichever is first. Returns whether
// it is at the exit.
bool advanceCursor(float stop) {
    bool counts = cursorDepth >= doneDepth;
    float limit = counts ? stop : doneDepth;
    bool arrives = exitDepth <= limit;
    float depth = min(exitDepth, limit);
    float value = arrives ? exitValue
                          : mix(cursorValue, exitValue, (limit - cursorDepth) / (exitDepth - cursorDepth));
#if defined(CELL_VALUES)
    cursorMaterial = materialInTable(exitValue);
    vec4 material = cursorMaterial;
#elif INTEGRATION == EXACT
    bool rises = value > cursorValue;
    ivec4 knot = texelFetch(knots, cursorPiece + (rises ? 1 : 0));
    float knotValue = intBitsToFloat(knot.x);
    float toValue = abs(value - cursorValue);
    float toKnot = abs(knotValue - cursorValue);
    bool passes = toValue > toKnot;
    float share = min(toValue, toKnot) / max(max(toValue, toKnot), 1e-30);
    vec4 material = mix(cursorMaterial, materialOfKnot(knot), passes ? 1.0 : share);
    depth = passes ? mix(cursorDepth, depth, share) : depth;
    value = passes ? knotValue : value;
    cursorPiece += passes ? (rises ? 1 : -1) : 0;
    arrives = arrives && !passes;
#else
    vec4 material = materialInTable(value);
#endif
    // In a folded cell the exit is nearer than the entry.
    gatherSegment(cursorMaterial, material, counts ? max(depth - cursorDepth, 0.0) * unitsPerDepth : 0.0);
    doneDepth = max(doneDepth, depth);
    cursorDepth = depth;
    cursorValue = value;
    cursorMaterial = material;
    return arrives;
}
