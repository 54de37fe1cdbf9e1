// Lights a pixel's translucent fragments from the nearest on, and blends them. With FOR_MEDIA it
// leaves them to frame/media.frag instead, as a list in that order of colours and depths.
//
// Each walk along the list picks out the next few, in registers, so a list may be very long. A
// pixel that has done much work stops, and goes on from its bookmark in another draw.
#include "frame/list_buffers.glsl"
#include "light/shade.glsl"

// The fragment that was last taken and the first, or zeros if the pixel is not waiting.
layout(std430, binding = 4) buffer Bookmarks {
    uvec2 bookmarks[];
};

uniform usamplerBuffer listHeads;
uniform usamplerBuffer listLinks;
uniform usamplerBuffer listRecords;
uniform sampler2D opaqueDepths;
uniform vec2 texelSize;  // Of that.
uniform int shadingWork; // The turns of loops that lighting one fragment may take.

layout(early_fragment_tests) in;
layout(location = 0) out vec4 color;
#ifdef VEIL
layout(location = 1) out vec4 veil;
#endif

const int batch = 6;
const ivec2 none = ivec2(0);
// A software driver ends an invocation's loops after 65,535 turns, and runs eight pixels as one.
const int workPerDraw = 6000;
const int longestList = 16384;
// Less light than this from behind cannot change a pixel.
const float opaqueBelow = 1.0 / 8192.0;

// A key is the bits of a fragment's z, and its index, so no two are equal. The nearer is the
// greater.
bool isNearer(ivec2 a, ivec2 b) {
    return a.x > b.x || (a.x == b.x && a.y > b.y);
}

// Keeps the nearer of the two in `slot`, and the other in `key`.
void keepNearer(inout ivec2 slot, inout ivec2 key) {
    bool swaps = isNearer(key, slot);
    ivec2 displaced = swaps ? slot : key;
    slot = swaps ? key : slot;
    key = displaced;
}

// Finds the nearest fragments that lie between two keys, and returns the length of the list.
int pickNearest(int head, ivec2 front, ivec2 back, out ivec2 nearest[batch]) {
    nearest = ivec2[](none, none, none, none, none, none);
    int count = 0;
    int index = head;
    do {
        ivec2 link = ivec2(texelFetch(listLinks, index).xy);
        ivec2 key = ivec2(link.x, index);
        key = isNearer(front, key) && isNearer(key, back) ? key : ivec2(0);
        // Written out, as the driver would not unroll a loop, and the array would leave its
        // registers.
        keepNearer(nearest[0], key);
        keepNearer(nearest[1], key);
        keepNearer(nearest[2], key);
        keepNearer(nearest[3], key);
        keepNearer(nearest[4], key);
        keepNearer(nearest[5], key);
        index = link.y;
    } while (++count <= longestList && index != 0);
    return count;
}

void main() {
    int list = listOfPixel();
    int head = int(texelFetch(listHeads, list).r);

    ivec2 bookmark = ivec2(0);
#ifdef RESUMED
    bookmark = ivec2(bookmarks[list]);
    if (bookmark.x == 0)
        discard;
#endif
    const int greatest = 0x7FFFFFFF;
    ivec2 taken =
        ivec2(bookmark.x == 0 ? greatest : int(texelFetch(listLinks, bookmark.x).x), bookmark.x);
    float opaqueZ = textureLod(opaqueDepths, gl_FragCoord.xy * texelSize, 0.0).r;
    ivec2 opaque = ivec2(floatBitsToInt(opaqueZ), greatest);
    int first = bookmark.y;
    vec4 sum = vec4(0.0);
    float nearness = 0.0;
    int work = 0;
    int count;
    bool more;
    do {
        ivec2 nearest[batch];
        count = pickNearest(head, taken, opaque, nearest);
        more = nearest[batch - 1].y != 0;
        work += count + batch * shadingWork;
        do {
            ivec2 key = nearest[0];
            float z = intBitsToFloat(key.x);
            vec4 layer = shade(unpackFragment(texelFetch(listRecords, key.y), z));
            if (key.y != 0) {
#ifdef FOR_MEDIA
                layer = min(layer, 6e4);
                records[key.y] = uvec4(packHalf2x16(layer.rg), packHalf2x16(layer.ba),
                                       floatBitsToUint(depthOf(z)), 0u);
                if (taken.y != 0)
                    records[taken.y].w = uint(key.y);
                first = first == 0 ? key.y : first;
#endif
                nearness += (1.0 - sum.a) * layer.a / depthOf(z);
                sum += (1.0 - sum.a) * layer;
                taken = key;
            }
            nearest = ivec2[](nearest[1], nearest[2], nearest[3], nearest[4], nearest[5], none);
        } while (nearest[0].y != 0);
        more = more && sum.a < 1.0 - opaqueBelow && count <= longestList;
    } while (more && work < workPerDraw);

    if (more || count > longestList) {
        atomicOr(listsUnfinished, 1u);
        atomicOr(listsTooLong, count > longestList ? 1u : 0u);
    }
    if (more || bookmark.x != 0)
        bookmarks[list] = more ? uvec2(taken.y, first) : uvec2(0u);
#ifdef FOR_MEDIA
    if (!more)
        heads[list] = uint(first);
    color = vec4(0.0);
    nearness = 0.0;
#else
    color = sum;
#endif
#ifdef VEIL
    veil = vec4(nearness, 0.0, 0.0, color.a);
#endif
}
