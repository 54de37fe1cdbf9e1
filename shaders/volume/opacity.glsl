// What makes a sample's material depend on more than its value: MATERIALS in the plane of value and
// gradient, GRADIENT_OPACITY, and the factors from EXAMPLES.
#include "common/held.glsl"
#include "volume/transfer.glsl"

uniform mat3 gradientToMagnitude;
uniform float stepThickness;
uniform samplerBuffer gradientTable;
uniform vec3 gradientTableShape; // Its origin, its entries per unit of magnitude, and its last.
uniform samplerBuffer regionTable;
uniform vec3 regionTableShape; // Its first value, and its entries per unit of value and of magnitude.
uniform usamplerBuffer exampleFactors; // As GpuClassifier packs them.
uniform vec3 factorScale;
uniform vec3 factorStrides;

mat3 heldToMagnitude = held(gradientToMagnitude);
float heldThickness = held(stepThickness);
vec3 heldTableShape = held(gradientTableShape);
vec3 heldRegionShape = held(regionTableShape);
vec3 heldFactorScale = held(factorScale);
ivec2 heldFactorStrides = ivec2(held(factorStrides));

float factorAt(vec3 position) {
    const ivec4 masks = ivec4(0xF, 0xF0, 0xF00, 0xF000);
    vec3 place = position * heldFactorScale;
    ivec3 cell = ivec3(place);
    vec3 after = place - vec3(cell);
    int texel = (cell.x >> 2) * 16 + (cell.y >> 1) * heldFactorStrides.x +
                (cell.z >> 1) * heldFactorStrides.y + (cell.x & 3) + (cell.y & 1) * 4 + (cell.z & 1) * 8;
    int corners = int(texelFetch(exampleFactors, texel).r);
    vec4 face = mix(vec4(ivec4(corners) & masks), vec4(ivec4(corners >> 16) & masks), after.z);
    vec2 edge = mix(face.xy, face.zw * (1.0 / 256.0), after.y);
    return mix(edge.x, edge.y * 0.0625, after.x) * (1.0 / 15.0);
}

// The colour, and the opacity of a whole step. The tables have those of a unit distance, except
// that with EXAMPLES alone the transfer table has how many times that halves the light.
vec4 materialOf(vec4 sampled, vec3 position) {
    float magnitude = length(heldToMagnitude * sampled.yzw);
    magnitude = isnan(magnitude) ? 0.0 : magnitude;
#ifdef MATERIALS
    vec2 place = vec2(sampled.x - heldRegionShape.x, magnitude) * heldRegionShape.yz + 0.5;
    ivec2 entry = ivec2(clamp(isValue(sampled.x) ? place : vec2(0.0), vec2(0.0), vec2(511.0, 127.0)));
    vec4 material = texelFetch(regionTable, entry.y * 512 + entry.x);
#else
    vec4 material = classify(sampled.x);
#endif
#ifdef GRADIENT_OPACITY
    float index = clamp((magnitude - heldTableShape.x) * heldTableShape.y + 0.5, 0.0, heldTableShape.z);
    material.a *= texelFetch(gradientTable, int(index)).a;
#endif
#ifdef EXAMPLES
    float thickness = heldThickness * factorAt(sourceOf(position));
#else
    float thickness = heldThickness;
#endif
#if defined(MATERIALS) || defined(GRADIENT_OPACITY)
    material.a = -log2(max(1.0 - material.a, 1e-7));
#endif
    return vec4(material.rgb, material.a * thickness > 0.0 ? 1.0 - exp2(-material.a * thickness) : 0.0);
}
