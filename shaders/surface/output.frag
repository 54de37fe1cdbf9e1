// The one way in which geometry of any kind enters a picture. The component before it supplies
// describeFragment(). With OWN_DEPTH that has worked out a depth of its own.
//
// It writes to the surface buffer, or with TRANSLUCENT to the lists, or with SHADOW only depth.
// With WINDING it counts the faces of solids behind a cut, for surface/cap.glsl.
// With TAGGED it also says what a pixel is of, as render/frame/mover.h describes.
#include "surface/opacity.glsl"
#ifdef CUTS
#include "surface/cuts.glsl"
#endif

#if defined(TRANSLUCENT)
#include "frame/append.glsl"
#ifndef OWN_DEPTH
layout(early_fragment_tests) in;
#endif
#elif defined(WINDING)
layout(location = 0) out vec4 winding;
#elif !defined(SHADOW)
layout(location = 0) out uvec4 record;
#ifdef TAGGED
uniform int firstTag;
#ifdef PARTS
flat in int part;
#else
const int part = 0;
#endif
layout(location = 1) out int tag;
#endif
#endif

void main() {
    Fragment f = describeFragment();
    vec3 position = positionAt(gl_FragCoord.xy, decodeDepth(depthCode, f.z));
#ifdef WINDING
    if (-position.z < entryAt(gl_FragCoord.xy).depth)
        discard;
    winding = vec4(f.color, 1.0) * (gl_FrontFacing ? -1.0 : 1.0);
#else
#ifdef OWN_DEPTH
    gl_FragDepth = f.z;
#endif
#if defined(CUTS) && !defined(CAP)
    if (isCutAway(position))
        discard;
#endif
    applyOpacity(f, position);
#if defined(TRANSLUCENT)
    if (f.opacity > 0.0 && f.opacity < opaqueFrom)
        append(f);
#elif defined(SHADOW)
#ifdef THINS
    if (f.opacity < 0.5)
        discard;
#endif
#else
#ifdef THINS
    if (!(f.opacity >= opaqueFrom))
        discard;
#endif
#ifdef GROUND
    f.opacity = f.value;
#endif
    record = packFragment(f);
#ifdef TAGGED
    tag = firstTag + part;
#endif
#endif
#endif
}
