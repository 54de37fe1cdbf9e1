// Gives a depth to the pixels whose lists hold anything, so that the depth test can pass over the
// rest.
#include "frame/lists.glsl"

uniform usamplerBuffer listHeads;

void main() {
    gl_FragDepth = texelFetch(listHeads, listOfPixel()).r != 0u ? 1.0 : 0.0;
}
