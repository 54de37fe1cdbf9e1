// The face that a clip plane leaves on solids. A point of the plane is inside one if more faces
// behind it look away than towards it, and the same sum of their colours is that solid's colour.
#include "surface/cuts.glsl"
#include "surface/fragment.glsl"

uniform sampler2D windings;
uniform int capResponse;

// A little darker than the outside, so that the two can be told apart.
const float capShade = 0.72;

Fragment describeFragment() {
    Entry entry = entryAt(gl_FragCoord.xy);
    vec4 winding = texelFetch(windings, ivec2(gl_FragCoord.xy), 0);
    if (!entry.capped || abs(winding.a) < 0.5)
        discard;
    Fragment f = plainFragment(capShade * max(winding.rgb / winding.a, 0.0), entry.normal,
                               zOf(entry.depth));
    f.roughness = 0.7;
    f.response = uint(capResponse);
    return f;
}
