// A fragment of a mesh, from its material, its maps, and the colours or field at its vertices.
#include "surface/fragment.glsl"
#include "surface/transfer.glsl"

#ifdef CAST
// Whatever casts the ray sets these.
vec2 vertexUv;
mat2x3 uvSlopes; // The gradients of u and v in the camera's axes, for each pixel.
vec4 vertexColor;
float vertexValue;
#else
in vec3 viewNormal;
#ifdef UVS
in vec2 vertexUv;
#endif
#ifdef NORMAL_MAP
in vec3 viewPosition;
#endif
#ifdef VERTEX_COLORS
in vec4 vertexColor;
#endif
#ifdef FIELD
in float vertexValue;
#endif
#ifdef HANDS_OVER
in vec3 ownPosition;
uniform vec3 castLow; // Rays are cast for what is in this box.
uniform vec3 castHigh;
#endif
#endif

uniform vec4 baseColor;
uniform vec2 finish; // Metallic and roughness.
uniform int response;
uniform vec3 emission;
uniform vec2 vertexShares; // 1 or 0: whether the vertices' colour counts, and their opacity.
uniform float cutoff;
uniform float normalScale;
const vec4 notANumberColor = vec4(0.2, 0.2, 0.2, 1.0);

#ifdef UVS
// In the order of Material::Map.
const int colorMap = 0, emissionMap = 1, opacityMap = 2, metallicMap = 3, roughnessMap = 4,
          occlusionMap = 5, normalMap = 6;
uniform sampler2D maps[7];
uniform mat3 mapTransforms[7];
uniform vec4 mapChannels[7];

#define PLACE_IN(map) (mapTransforms[map] * vec3(vertexUv, 1.0)).xy
#ifdef CAST
#define SLOPES_IN(map) (uvSlopes * transpose(mat2(mapTransforms[map])))
#define TEXEL_OF(map) textureLod(maps[map], PLACE_IN(map), levelFor(SLOPES_IN(map), textureSize(maps[map], 0)))

float levelFor(mat2x3 slopes, ivec2 size) {
    return log2(max(length(slopes[0]) * float(size.x), length(slopes[1]) * float(size.y)) + 1e-9);
}
#else
#define TEXEL_OF(map) texture(maps[map], PLACE_IN(map))
#endif
#define NUMBER_IN(map) dot(TEXEL_OF(map), mapChannels[map])
#endif

#ifdef NORMAL_MAP
// The directions in which u and v rise are worked out from how they change between pixels, so the
// mesh needs no tangents.
vec3 bumped(vec3 normal) {
    vec3 tilt = (2.0 * TEXEL_OF(normalMap).xyz - 1.0) * vec3(normalScale, normalScale, 1.0);
#ifdef CAST
    mat2x3 slopes = SLOPES_IN(normalMap);
    float sense = dot(slopes[0], cross(slopes[1], normal));
    vec3 alongU = cross(slopes[1], normal) / sense;
    vec3 alongV = cross(normal, slopes[0]) / sense;
#else
    vec2 across = dFdx(PLACE_IN(normalMap));
    vec2 upward = dFdy(PLACE_IN(normalMap));
    float sense = across.x * upward.y - across.y * upward.x;
    vec3 alongU = (dFdx(viewPosition) * upward.y - dFdy(viewPosition) * across.y) / sense;
    vec3 alongV = (dFdy(viewPosition) * across.x - dFdx(viewPosition) * upward.x) / sense;
#endif
    vec3 tangent = normalize(alongU - normal * dot(normal, alongU));
    vec3 bitangent = cross(normal, tangent);
    bitangent *= dot(bitangent, alongV) < 0.0 ? -1.0 : 1.0;
    vec3 result = normalize(mat3(tangent, bitangent, normal) * tilt);
    return any(isnan(result)) ? normal : result;
}
#endif

// `normal` is that of the front, whichever side is seen.
Fragment materialFragment(vec3 normal, bool front, float z) {
    vec4 color = baseColor;
    Fragment f = plainFragment(vec3(0.0), front ? normal : -normal, z);
#ifdef NORMAL_MAP
    f.normal = bumped(normal) * (front ? 1.0 : -1.0);
#endif
    f.metallic = finish.x;
    f.roughness = finish.y;
    f.response = uint(response);
#ifdef VERTEX_COLORS
    color *= mix(vec4(1.0), vertexColor, vertexShares.xxxy);
#endif
#ifdef FIELD
    f.value = vertexValue;
    color *= isnan(vertexValue) ? notANumberColor : colorOfValue(vertexValue);
#endif
#ifdef GLOWS
    f.emission = emission;
#endif
#ifdef UVS
    f.uv = vertexUv;
#endif
#ifdef COLOR_MAP
    color.rgb *= TEXEL_OF(colorMap).rgb;
#endif
#ifdef EMISSION_MAP
    f.emission *= TEXEL_OF(emissionMap).rgb;
#endif
#ifdef OPACITY_MAP
    color.a *= NUMBER_IN(opacityMap);
#endif
#ifdef METALLIC_MAP
    f.metallic *= NUMBER_IN(metallicMap);
#endif
#ifdef ROUGHNESS_MAP
    f.roughness *= NUMBER_IN(roughnessMap);
#endif
#ifdef OCCLUSION_MAP
    f.exposure = NUMBER_IN(occlusionMap);
#endif
    f.color = max(color.rgb, 0.0);
    f.opacity = cutoff > 0.0 ? step(cutoff, color.a) : color.a;
#ifdef POINTS
    f.opacity *= step(distance(gl_PointCoord, vec2(0.5)), 0.55);
#endif
    return f;
}

#ifndef CAST
Fragment describeFragment() {
    // Lines and points may have no normal, and then face the eye.
    vec3 normal = normalize(viewNormal + vec3(0.0, 0.0, 1e-12));
#ifdef POINTS
    Fragment f = materialFragment(normal, normal.z >= 0.0, gl_FragCoord.z);
#else
    Fragment f = materialFragment(normal, gl_FrontFacing, gl_FragCoord.z);
#endif
#ifdef HANDS_OVER
    if (clamp(ownPosition, castLow, castHigh) == ownPosition)
        discard;
#endif
    return f;
}
#endif
