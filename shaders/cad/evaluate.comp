// Gives each vertex of a grid its point and normal. That is done once for many pictures, so it can
// afford doubles, and only the step from the grid's origin is rounded.
#define DOUBLES
#include "cad/patches.glsl"

layout(local_size_x = 64) in;

// As core/cad/tessellation.h has them.
struct GridVertex {
    vec3 position;
    int face;
    vec3 normal;
    int trimNode;
    vec4 rest[2];
};

struct GridSite {
    dvec2 local;
    ivec4 index; // Of the patch, or -1.
};

layout(std430, binding = 0) restrict buffer Vertices { GridVertex vertices[]; };
layout(std430, binding = 1) restrict readonly buffer Sites { GridSite sites[]; };

uniform dvec3 origin;
uniform int count;

void main() {
    int i = int(gl_GlobalInvocationID.x);
    if (i >= count || sites[i].index.x < 0)
        return;
    Patch p = patchOf(vertices[i].face, sites[i].index.x);
    dvec2 at = sites[i].local;
    // Where a side has shrunk to a point, the normal is taken a little way in from it.
    for (int attempt = 0; attempt < 2; ++attempt) {
        Jet jet = jetOf(p, at);
        if (attempt == 0)
            vertices[i].position = vec3(entryOf(p, 0).xyz - origin + jet.point);
        dvec3 normal = cross(jet.ds, jet.dt) / (dot(jet.ds, jet.ds) + dot(jet.dt, jet.dt));
        bool sound = dot(normal, normal) > 1e-30;
        vertices[i].normal = sound ? p.sense * normalize(vec3(normal)) : vec3(0.0, 0.0, 1.0);
        if (dot(normal, normal) > 1e-12)
            break;
        at += (0.5 - at) * 1e-3;
    }
}
