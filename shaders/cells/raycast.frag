// Casts a ray through a mesh of cells that has nothing translucent around it.
#include "cells/alone.glsl"
#include "cells/walk.glsl"

void main() {
    vec2 depths = visibleDepths(vec2(0.0, farAway));
    beginWalk();
    entryWord = depths.x < depths.y ? entryWord : 0;
    walkBetween(depths);
    writeLight(vec4(gathered.rgb, gathered.a > leastTransmittance ? gathered.a : 0.0), gatheredNearness);
}
