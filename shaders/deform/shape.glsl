// A mesh as MeshShape holds it, in voxels: a distance field or, with DEPTH_MAPS, six maps.
#include "common/held.glsl"
#include "common/math.glsl"

uniform sampler3D shapeValues;
uniform usampler3D nearestTriangles;
uniform samplerBuffer triangleRows; // Four for each, as GpuShape lays them out.

vec3 shapeTexel = 1.0 / held(vec3(textureSize(shapeValues, 0)));

#ifdef DEPTH_MAPS
const int candidateCount = 6;

vec3 placeInMap(vec3 position, int map) {
    return vec3(map < 2 ? position.yz : map < 4 ? position.zx : position.xy, map);
}

float depthIn(vec3 position, int map) {
    return textureLod(shapeValues, (placeInMap(position, map) + 0.5) * shapeTexel, 0.0).r;
}

// Positive inside.
float shapeAt(vec3 p) {
    return least(min(p - vec3(depthIn(p, 0), depthIn(p, 2), depthIn(p, 4)),
                     vec3(depthIn(p, 1), depthIn(p, 3), depthIn(p, 5)) - p));
}

ivec3 candidateAt(vec3 position, int index) {
    return ivec3(placeInMap(position, index) + 0.5);
}
#else
const int candidateCount = 8;

float shapeAt(vec3 position) {
    return textureLod(shapeValues, (position + 0.5) * shapeTexel, 0.0).r;
}

ivec3 candidateAt(vec3 position, int index) {
    return ivec3(position) + ivec3(index & 1, index >> 1 & 1, index >> 2);
}
#endif

// Over several voxels, as distances far from the surface are a little rough.
vec3 shapeSlopeAt(vec3 p) {
    const vec2 k = vec2(1.5, -1.5);
    return k.xyy * shapeAt(p + k.xyy) + k.yyx * shapeAt(p + k.yyx) + k.yxy * shapeAt(p + k.yxy) +
           k.xxx * shapeAt(p + k.xxx);
}

struct Facet {
    mat3x4 planes; // For the weights of its second and third corners, and the height above it.
    int row;
    float distance;
};

// Of those that are nearest to the texels around.
Facet nearestFacet(vec3 position) {
    Facet best = Facet(mat3x4(1.0), 0, 1e9);
    ivec3 last = textureSize(nearestTriangles, 0) - 1;
    for (int i = 0; i < candidateCount; ++i) {
        int row = 4 * int(texelFetch(nearestTriangles, clamp(candidateAt(position, i), ivec3(0), last), 0).r);
        mat3x4 planes = mat3x4(texelFetch(triangleRows, row), texelFetch(triangleRows, row + 1),
                               texelFetch(triangleRows, row + 2));
        vec3 place = vec4(position, 1.0) * planes;
        vec3 third = planes[0].xyz + planes[1].xyz;
        vec3 squares = vec3(dot(planes[0].xyz, planes[0].xyz), dot(planes[1].xyz, planes[1].xyz), dot(third, third));
        float beside = max(greatest(vec3(-place.xy, place.x + place.y - 1.0) * inversesqrt(squares)), 0.0);
        float away = row > 0 ? length(vec2(beside, place.z)) : 1e9;
        if (away < best.distance)
            best = Facet(planes, row, away);
    }
    return best;
}
