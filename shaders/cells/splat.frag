// One tetrahedron's part of a ray. They are blended from the front.
//
// With LAYERS, the light that it absorbs is replaced by its own as seen through the translucent
// surfaces before it, and those are blended in after the last tetrahedron. That sums to the same as
// taking everything in order.
#include "cells/alone.glsl"
#include "cells/integration.glsl"
#include "frame/layers.glsl"

in vec4 segmentEnds;

void gatherUpTo(float stop) {
    while (cursorDepth < stop && !advanceCursor(stop)) {
    }
}

void main() {
    vec2 nearness = segmentEnds.x - vec2(0.0, max(segmentEnds.y, 0.0));
    vec2 depths = perspective > 0.0 ? 1.0 / nearness : -nearness;
    vec2 values = segmentEnds.zw * (perspective > 0.0 ? depths : vec2(1.0));
    vec2 span = visibleDepths(depths);
    exitDepth = depths.y;
    exitValue = values.y;
    placeCursor(span.x, mix(values.x, values.y, min((span.x - depths.x) / max(depths.y - depths.x, 1e-30), 1.0)));
#ifdef LAYERS
    vec4 surfaces = vec4(0.0, 0.0, 0.0, 1.0);
    vec3 light = vec3(0.0);
    uvec4 layer = firstLayer();
    for (bool more = true; more;) {
        float layerDepth = uintBitsToFloat(layer.z);
        vec4 before = gathered;
        gatherUpTo(min(layerDepth, span.y));
        light += surfaces.rgb * (before.a - gathered.a) + surfaces.a * (gathered.rgb - before.rgb);
        vec4 own = lightOf(layer);
        surfaces += surfaces.a * vec4(own.rgb, -own.a);
        layer = layerAt(layer.w);
        more = layerDepth < span.y;
    }
    gathered.rgb = light;
#else
    gatherUpTo(span.y);
#endif
    writeLight(gathered, gatheredNearness);
}
