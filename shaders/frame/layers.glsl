// A pixel's translucent fragments, once they have been lit and put in order FOR_MEDIA.
#include "common/view.glsl"
#include "frame/lists.glsl"

uniform usamplerBuffer listHeads;
uniform usamplerBuffer listRecords;

// Two words of colour, a depth, and the index of the next.
uvec4 layerAt(uint index) {
#ifdef LAYERS
    if (index != 0u)
        return texelFetch(listRecords, int(index));
#endif
    return uvec4(0u, 0u, floatBitsToUint(farAway), 0u);
}

uvec4 firstLayer() {
#ifdef LAYERS
    return layerAt(texelFetch(listHeads, listOfPixel()).r);
#else
    return layerAt(0u);
#endif
}

// Premultiplied.
vec4 lightOf(uvec4 layer) {
    return vec4(unpackHalf2x16(layer.x), unpackHalf2x16(layer.y));
}
