// The lists, for shaders that write to them.
#include "frame/lists.glsl"

layout(std430, binding = 0) buffer Heads { uint heads[]; };
layout(std430, binding = 1) writeonly buffer Links { uvec2 links[]; }; // A z, and the next index.
layout(std430, binding = 2) writeonly buffer Records { uvec4 records[]; };
layout(std430, binding = 3) buffer Tally {
    uint fragmentsWanted;
    uint listsUnfinished;
    uint listsTooLong;
};
