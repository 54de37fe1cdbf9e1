// Adds a fragment to its pixel's list, in no order.
#include "frame/list_buffers.glsl"
#include "surface/fragment.glsl"

uniform int listCapacity;

// One that does not fit is still counted, which is how the frame learns to draw again.
void append(Fragment f) {
    uint index = atomicAdd(fragmentsWanted, 1u);
    if (index < uint(listCapacity)) {
        links[index] = uvec2(floatBitsToUint(f.z), atomicExchange(heads[listOfPixel()], index));
        records[index] = packFragment(f);
    }
}
