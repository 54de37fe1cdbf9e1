// A fragment of a person's picture. A texel's first word has the root of its colour, three bits of
// its tint plus 1, or 0 if it is empty, a bit for metal and four for roughness. The second has its
// normal, along the card's axes, and its depth.
#include "common/view.glsl"
#include "crowd/paint.glsl"
#include "surface/fragment.glsl"

uniform usamplerBuffer impostorTexels;

in vec2 texelPlace;
flat in vec4 cardAcross;
flat in vec3 cardUpward;
flat in ivec4 tints;
flat in ivec3 person;

Fragment describeFragment() {
    ivec2 at = ivec2(clamp(texelPlace, 0.0, float(SIDE) - 0.5));
    ivec2 words = ivec2(texelFetch(impostorTexels, person.z + at.y * SIDE + at.x));
    int tint = (words.x >> 24 & 7) - 1;
    vec4 shape = vec4(ivec4(words.y, words.y >> 8, words.y >> 16, words.y >> 24) & 255) / 127.5 - 1.0;
    vec3 normal = mat3(cardAcross.xyz, cardUpward, cross(cardAcross.xyz, cardUpward)) * shape.xyz;
    float depth = depthOf(gl_FragCoord.z) - shape.w * cardAcross.w;
    Fragment f = plainFragment(vec3(0.0), normalize(normal), clamp(zOf(depth), 1e-30, 1.0));
    f.roughness = float(words.x >> 28 & 15) / 15.0;
#if defined(PAINT_GIVEN)
    vec4 color = unpackColor(person.y);
#elif defined(PAINT_CLUSTERS) || defined(PAINT_LEVELS)
    vec4 color = vec4(colorOfHue(0.79), 1.0);
#else
    vec4 color = vec4(unpackColor(words.x).rgb * colorOfTint(tint, tints, person.x), 1.0);
    f.metallic = float(words.x >> 27 & 1);
#endif
    f.color = color.rgb;
    f.opacity = tint < 0 ? 0.0 : color.a;
    return f;
}
