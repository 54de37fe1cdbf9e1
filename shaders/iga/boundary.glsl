// The field on a face of the boundary of spline patches, for cad/face.glsl.
#include "iga/lines.glsl"
#include "iga/quantities.glsl"

float valueOnFace(int face, vec2 onFace, out float ink) {
    ivec3 side = ivec3(texelFetch(patches, face));
    vec3 own = vec3(side.z, clamp(onFace, 0.0, 1.0));
    vec3 place = side.y == 0 ? own : side.y == 1 ? own.zxy : own.yzx;

    ivec4 head = ivec4(texelFetch(patches, side.x));
    ivec4 grid = ivec4(texelFetch(patches, side.x + 1));
    vec3 fractions;
    ivec3 at = spansAt(spanRowsFrom(head.x, grid.xyz), grid.xyz, place, fractions);
    enterElement(grid.w + (at.z * grid.y + at.y) * grid.x + at.x);
    vec3 local = 2.0 * fractions - 1.0;
#ifdef GEOMETRY
    local *= 0.9995; // A little inside, where a collapsed edge still has a direction.
#endif
    float value = physical(sampleAt(local, head.z).value);
    ink = inkAt(side.x, place, value, dFdx(vec4(place, value)), dFdy(vec4(place, value)));
    return value;
}
