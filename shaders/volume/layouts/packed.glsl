// 8-bit values and gradients, with a face of a cell in each texel, as voxel_packing.h lays them
// out. Two fetches bring all eight corners. Positions are in voxel indices.

#include "common/held.glsl"

uniform usamplerBuffer voxels;
uniform vec3 tileCounts;

const int tileTexels = 8 * 4 * 8;
// From a tile to the next along x and y.
int strideX = int(held(tileCounts.z)) * tileTexels;
int strideY = int(held(tileCounts.x)) * strideX;

// Fields are masked and left where they are: the scale of each goes into the gradient's unit.
const ivec4 fieldMasks = ivec4(0xFF, 0xFF00, 0xFF0000, 0xFF000000);
const vec4 fieldZeros = vec4(0.0, 0x8000, 0x800000, 0.0);

vec4 unpackCorner(uint word) {
    return vec4(ivec4(word) & fieldMasks);
}

vec4 weighFace(uvec4 face, vec4 weights) {
    return unpackCorner(face.x) * weights.x + unpackCorner(face.y) * weights.y +
           unpackCorner(face.z) * weights.z + unpackCorner(face.w) * weights.w;
}

// The value, and then the gradient.
vec4 trilinearWithGradient(vec3 position) {
    ivec3 cell = ivec3(position); // Towards zero, so a position just before the grid is still safe.
    vec3 after = position - vec3(cell);
    vec3 before = 1.0 - after;
    vec4 weights = vec2(before.x, after.x).xyxy * vec2(before.y, after.y).xxyy;
    ivec3 tile = cell >> ivec3(3, 2, 3);
    ivec3 within = cell & ivec3(7, 3, 7);
    int texel = tile.y * strideY + tile.x * strideX + tile.z * tileTexels + within.y * 64 +
                within.x * 8 + within.z;
    int above = texel + (within.z == 7 ? tileTexels - 7 : 1);
    return weighFace(texelFetch(voxels, texel), weights * before.z) +
           weighFace(texelFetch(voxels, above), weights * after.z) - fieldZeros;
}

float trilinearValue(vec3 position) {
    return trilinearWithGradient(position).x;
}
