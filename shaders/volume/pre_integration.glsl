// The mean material of all the values between two, from running sums of the transfer function. The
// sums are integers, whose differences are exact however close the values are.
#include "volume/transfer.glsl"

uniform isamplerBuffer runningSums; // Of colour times halvings, and of halvings, before each entry.
uniform isamplerBuffer runningMoments; // Of halvings times the share of the table before each.
uniform float sumToHalvings;        // In a step.
uniform vec4 firstEntry;            // The function beyond each end of its table, in the same unit.
uniform vec4 finalEntry;

float heldSumToHalvings = held(sumToHalvings);
vec4 heldFirstEntry = firstEntry + held(0.0);
vec4 heldFinalEntry = finalEntry + held(0.0);

// The first entry between two values, and one past the last, as if the table had no ends.
vec2 entriesBetween(float front, float back) {
    vec2 ends = (vec2(min(front, back), max(front, back)) - tableOrigin) * entriesPerValue;
    ends = isValue(front) && isValue(back) ? clamp(floor(ends + 0.5), -1e12, 1e12) : vec2(0.0);
    return vec2(ends.x, max(ends.y, ends.x + max(1.0, 1e-6 * abs(ends.x))));
}

// How far from one value to the other the absorption is centred, from 0 to 1.
float centreBetween(float front, float back) {
    vec2 ends = entriesBetween(front, back);
    ivec2 inside = ivec2(clamp(ends, 0.0, lastEntry + 1.0));
    float sum = float(texelFetch(runningSums, inside.y).a - texelFetch(runningSums, inside.x).a);
    float moment =
        float(texelFetch(runningMoments, inside.y).r - texelFetch(runningMoments, inside.x).r);
    float share = (moment / max(sum, 1.0) * (lastEntry + 1.0) - ends.x) / (ends.y - ends.x);
    return sum > 0.0 ? clamp(front < back ? share : 1.0 - share, 0.0, 1.0) : 0.5;
}

// The colour, and how many times the light is halved in a whole step.
vec4 materialBetween(float front, float back) {
    bool known = isValue(front) && isValue(back);
    vec2 ends = entriesBetween(front, back);
    vec2 inside = clamp(ends, 0.0, lastEntry + 1.0);
    vec2 before = min(ends, 0.0);
    vec2 after = max(ends, lastEntry + 1.0);
    vec4 sum = vec4(texelFetch(runningSums, int(inside.y)) - texelFetch(runningSums, int(inside.x))) +
               heldFirstEntry * (before.y - before.x) + heldFinalEntry * (after.y - after.x);
    return vec4(min(sum.rgb / max(sum.a, 1e-20), 1.0), known ? sum.a * heldSumToHalvings / (ends.y - ends.x) : 0.0);
}
