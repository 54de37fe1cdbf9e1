// A corner of the card on which a person's picture is shown.
#include "crowd/corners.glsl"

uniform usamplerBuffer cards;
uniform mat4 viewToClip;

out vec2 texelPlace;
flat out vec4 cardAcross; // And how deep the picture is, either way.
flat out vec3 cardUpward;
flat out ivec4 tints;
flat out ivec3 person; // The fifth tint, the given colour, and the picture's first texel.
#ifdef TAGGED
flat out int part;
#endif

void main() {
    forwardUniforms();
    int row = 5 * quadIndex();
    uvec4 first = texelFetch(cards, row);
    vec4 across = uintBitsToFloat(texelFetch(cards, row + 1));
    vec3 upward = uintBitsToFloat(texelFetch(cards, row + 2).xyz);
    vec2 corner = quadCorner();
    vec3 seen = uintBitsToFloat(first.xyz) + corner.x * across.xyz + corner.y * upward;
    gl_Position = viewToClip * vec4(seen, 1.0);
    texelPlace = corner * float(SIDE);
    cardAcross = vec4(normalize(across.xyz), across.w);
    cardUpward = normalize(upward);
    tints = ivec4(texelFetch(cards, row + 3));
    person = ivec3(texelFetch(cards, row + 4).xy, first.w);
#ifdef TAGGED
    part = int(texelFetch(cards, row + 2).w);
#endif
}
