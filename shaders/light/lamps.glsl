// The scene's own lights. Each tile of the picture has a bit for each, which is set if it may reach
// there. Those with shadows come first, and are all in the first word.
#include "light/reflectance.glsl"
#ifdef LAMP_SHADOWS
#include "light/shadows.glsl"

uniform samplerBuffer shadowViews; // Six texels for each map, as ShadowMaps writes them.

ShadowView shadowViewOf(int layer) {
    int first = 6 * layer;
    return ShadowView(float(layer),
                      mat4(texelFetch(shadowViews, first), texelFetch(shadowViews, first + 1),
                           texelFetch(shadowViews, first + 2), texelFetch(shadowViews, first + 3)),
                      texelFetch(shadowViews, first + 4), texelFetch(shadowViews, first + 5).xy);
}
#endif

uniform samplerBuffer lamps; // Four texels for each, as LampTiles writes them.
uniform usamplerBuffer lampMasks;
uniform vec2 lampTiling; // The tiles in a pixel, and in a row.
uniform int lampWords;
uniform int shadowedLamps; // Their bits.

struct Incidence {
    vec3 light; // That is reflected, before any shadow.
    vec3 toLight;
    float size;
    int shadowLayer;
};

// Which map of a cube, in the order +x, -x, +y, -y, +z, -z.
int faceTowards(vec3 way) {
    vec3 size = abs(way);
    return size.x >= max(size.y, size.z) ? (way.x < 0.0 ? 1 : 0)
           : size.y >= size.z            ? (way.y < 0.0 ? 3 : 2)
                                         : (way.z < 0.0 ? 5 : 4);
}

Incidence incidenceOf(int lamp, Reflector r, vec3 position) {
    vec4 place = texelFetch(lamps, 4 * lamp);        // And 1 over the square of its range.
    vec4 aim = texelFetch(lamps, 4 * lamp + 1);      // And 1 if it has a place.
    vec4 strength = texelFetch(lamps, 4 * lamp + 2); // And its size.
    // From a cosine to a share; its first map; 1 if a cube.
    vec4 beam = texelFetch(lamps, 4 * lamp + 3);

    vec3 way = aim.w > 0.0 ? place.xyz - position : -aim.xyz;
    float square = max(dot(way, way), 1e-30);
    vec3 toLight = way * inversesqrt(square);
    float fade = saturate(1.0 - square * place.w * square * place.w);
    float inBeam = smoothstep(0.0, 1.0, dot(-toLight, aim.xyz) * beam.x + beam.y);
    float share = fade * fade * inBeam / max(square, aim.w * strength.w * strength.w);
    return Incidence(strength.rgb * share * reflected(r, toLight, strength.w * inversesqrt(square)),
                     toLight, strength.w, int(beam.z) + (beam.w > 0.0 ? faceTowards(-way) : 0));
}

// Adds to `light`, and to `open` what that would be with no shadows.
void addLamps(Reflector r, vec3 position, vec3 bareNormal, vec2 dither, inout vec3 light,
        inout vec3 open) {
    ivec2 tile = ivec2(gl_FragCoord.xy * lampTiling.x);
    int first = (tile.y * int(lampTiling.y) + tile.x) * lampWords;
#ifdef LAMP_SHADOWS
    for (uint bits = texelFetch(lampMasks, first).r & uint(shadowedLamps); bits != 0u;
            bits &= bits - 1u) {
        Incidence lamp = incidenceOf(findLSB(bits), r, position);
        open += lamp.light;
        light += lamp.light * unshadowed(shadowViewOf(lamp.shadowLayer), position, bareNormal,
                lamp.size, dither);
    }
#endif
    for (int word = 0; word < lampWords; ++word) {
        uint bits = texelFetch(lampMasks, first + word).r & ~(word == 0 ? uint(shadowedLamps) : 0u);
        for (; bits != 0u; bits &= bits - 1u) {
            vec3 added = incidenceOf(32 * word + findLSB(bits), r, position).light;
            open += added;
            light += added;
        }
    }
}
